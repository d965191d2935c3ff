'use strict';
// What validators and clients share: the freezing gadget (Algorithm 1), one instance at a time.

const { conflict, isPrefix, longest } = require('../logs');
const { keyOf } = require('../statements');
const { bug } = require('./bugs');
const { isWellFormed } = require('./messages');
const { isWitness } = require('./replica');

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
  }

  // Inputs wait for the tick, which tells their time.
  announce(order) {
    this.orders.push(order);
  }

  receive(from, message) {
    if (isWellFormed(message)) this.inbox.push(message);
  }

  // Deliveries come before timers, as the waits have no slack.
  tick(now) {
    this.now = now;
    for (const order of this.orders.splice(0)) this.recover(order);
    for (const message of this.inbox.splice(0)) {
      if (message.instance !== this.instance) continue;
      if (message.type === 'witness') this.takeWitness(message);
      else this.take(message);
    }
    this.step();
    if (!this.recovering) this.endWaits();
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
