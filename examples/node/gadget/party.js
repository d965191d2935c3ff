'use strict';
// What validators and clients share: the freezing gadget (Algorithm 1), one instance at a time.

const { conflict, isPrefix, longest } = require('../logs');
const { keyOf } = require('../statements');
const { bug } = require('./bugs');
const { isWellFormed } = require('./messages');
const { isWitness } = require('./replica');

/** How many early messages are kept of each sender, so that none can crowd out another's. */
const SHARE = 10_000;

/** A role adds `beginRecovery()`, `take(message)` for all but witnesses, and `step()`. */
class Party {
  constructor({ members, genesis, delta }, out, { wait, ledgerEvent, gossips = true }) {
    Object.assign(this, { members, delta, out, wait, ledgerEvent, gossips });
    this.instance = 1;
    this.ledger = genesis;
    this.seen = new Map([[keyOf(genesis), genesis]]);
    this.waits = [];
    this.recovering = false;
    this.orders = [];
    this.inbox = [];
    this.early = new Map();
  }

  // Inputs wait for the tick, which tells their time.
  announce(order) {
    this.orders.push(order);
  }

  receive(from, message) {
    if (isWellFormed(message)) this.inbox.push({ from, message });
  }

  // Deliveries come before timers, as the waits have no slack.
  tick(now) {
    this.now = now;
    for (const order of this.orders.splice(0)) this.recover(order);
    for (const { from, message } of this.inbox.splice(0)) this.deliver(from, message);
    this.step();
    if (!this.recovering) this.endWaits();
  }

  deliver(from, message) {
    if (this.isEarly(message)) {
      if (!this.early.has(from)) this.early.set(from, []);
      if (this.early.get(from).length < SHARE) this.early.get(from).push(message);
    } else if (message.instance === this.instance) {
      if (message.type === 'witness') this.takeWitness(message);
      else this.take(message);
    }
  }

  // It may have overtaken the announcement, and nobody will send it again.
  isEarly(message) {
    return message.instance > this.instance;
  }

  // Those that are still early go back to waiting.
  deliverEarly() {
    const { early } = this;
    this.early = new Map();
    for (const [from, messages] of early) {
      for (const message of messages) this.deliver(from, message);
    }
  }

  // Algorithm 1, lines 5-9.
  takeWitness(witness) {
    const { log } = witness;
    if (isPrefix(log, this.ledger) || this.seen.has(keyOf(log))) return;
    if (!isWitness(witness, this.members)) return;
    this.seen.set(keyOf(log), log);
    this.out.report({ event: 'witnessed', log });
    if (this.gossips) this.out.send(witness);
    this.waits.push({ log, overAt: this.now + this.wait });
  }

  // Algorithm 1, lines 10-11.
  endWaits() {
    const safe = [];
    while (this.waits[0]?.overAt <= this.now) {
      const { log } = this.waits.shift();
      const contested = [...this.seen.values()].some((other) => conflict(log, other));
      if (!isPrefix(log, this.ledger) && (!contested || bug === 'no-freeze')) safe.push(log);
    }
    if (safe.length === 0) return;
    this.ledger = longest(safe);
    this.out.report({ event: this.ledgerEvent, log: this.ledger });
  }

  // Algorithm 2, lines 4 and 17. A wait that went on would miss the conflicts forgotten here.
  recover({ instance, members }) {
    if (instance <= this.instance) return;
    Object.assign(this, { instance, members, recovering: true });
    this.seen.clear();
    if (bug !== 'stale-instance') this.waits = [];
    this.beginRecovery();
    this.deliverEarly();
  }

  // Algorithm 2, lines 11 and 27. Witnesses that came early stay, as nobody sends them again.
  restart(genesis) {
    this.ledger = genesis;
    this.seen.set(keyOf(genesis), genesis);
    this.recovering = false;
    this.out.report({ event: 'restarted', instance: this.instance, log: genesis });
  }
}

module.exports = { Party };
