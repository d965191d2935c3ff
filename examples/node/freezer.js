'use strict';
// What the gadgets' roles share (docs/lockstep/gadget.md, "Every role"): adopt a witnessed log
// only after a wait in which no conflicting log turns up.

const { Party } = require('./lockstep');
const { isPrefix, conflict, longest } = require('./logs');

class Freezer extends Party {
  constructor({ members, genesis, delta }, { wait, ledgerEvent }) {
    super();
    this.delta = delta;
    this.wait = wait;
    this.ledgerEvent = ledgerEvent;
    this.instance = 1;
    this.members = members;
    this.ledger = genesis;
    this.seen = [genesis];
    this.waits = [];
    this.early = [];
    this.recovering = false;
  }

  // A role that takes part in recovery fills in these three.
  beginRecovery() {}
  receiveInRecovery(message) {}
  tickInRecovery() {}

  receive(message) {
    // It may have overtaken the announcement, and nobody will send it again.
    if (message.instance > this.instance) this.early.push(message);
    if (message.forged || message.instance !== this.instance) return;
    if (message.type === 'witness') this.receiveWitness(message);
    else if (this.recovering) this.receiveInRecovery(message);
  }

  // "On a witness". Passing it on is what lets the others see a conflict within their own waits.
  receiveWitness(witness) {
    const { log } = witness;
    const isWaiting = (wait) => wait.log.length === log.length && !conflict(wait.log, log);
    if (isPrefix(log, this.ledger) || this.waits.some(isWaiting)) return;
    if (this.isBeyondFork(log)) return;
    this.send(witness);
    this.seen.push(log);
    this.waits.push({ log, overAt: this.now + this.wait });
  }

  isUncontested(log) {
    return !this.seen.some((other) => conflict(log, other));
  }

  // Past a known fork nothing can be adopted, so another witness there tells nobody anything.
  isBeyondFork(log) {
    const tip = longest(this.seen);
    const rivals = this.seen.filter((seen) => conflict(seen, tip));
    if (rivals.length === 0) return false;
    const forks = rivals.map((rival) => rival.findIndex((entry, i) => entry !== tip[i]));
    const trunk = tip.slice(0, Math.min(...forks));
    return log.length > trunk.length && isPrefix(trunk, log);
  }

  // "On an announced recover".
  announce({ type, instance, members }) {
    if (type !== 'recover' || instance <= this.instance) return;
    this.instance = instance;
    this.members = members;
    this.seen = [];
    this.waits = [];
    this.recovering = true;
    this.beginRecovery();
    for (const message of this.early.splice(0)) this.receive(message);
  }

  // "To restart". Witnesses that came early stay, as their senders will not send them again.
  restart(genesis) {
    this.ledger = genesis;
    this.seen.push(genesis);
    this.recovering = false;
    this.report('restarted', { log: genesis });
  }

  tick() {
    if (this.recovering) this.tickInRecovery();
    // Not an else: after a restart, the step "on a tick" follows in the same tick.
    if (!this.recovering) this.endWaits();
  }

  // "On a tick".
  endWaits() {
    const waited = this.waits.filter(({ overAt }) => overAt <= this.now).map(({ log }) => log);
    this.waits = this.waits.filter(({ overAt }) => overAt > this.now);
    const safe = waited.filter((log) => !isPrefix(log, this.ledger) && this.isUncontested(log));
    if (safe.length === 0) return;
    this.ledger = longest(safe);
    this.report(this.ledgerEvent, { log: this.ledger });
  }
}

module.exports = { Freezer };
