'use strict';
// The roles `client` and `freezing-client` (docs/lockstep/gadget.md).
//   unfork conform gadget -- node gadget-client.js

const { Freezer } = require('./freezer');
const { serve, same } = require('./lockstep');
const { isMember, isMajority, signersOf } = require('./logs');

class FreezingClient extends Freezer {
  constructor(start) {
    super(start, { wait: start.delta, ledgerEvent: 'confirmed' });
  }

  // It knows no recovery: once frozen, it stays so.
  announce() {}

  receive(message) {
    if (message.instance === 1) super.receive(message);
  }
}

class Client extends Freezer {
  constructor(start) {
    // Longer than a validator's wait, so that whatever a client confirms is already bookmarked.
    super(start, { wait: 3 * start.delta, ledgerEvent: 'confirmed' });
  }

  beginRecovery() {
    this.votes = [];
    this.candidate = null;
  }

  // "On a genesis vote". Two votes show that a member equivocates; more would only fill memory.
  receiveInRecovery(vote) {
    if (vote.type !== 'genesis' || !isMember(vote.by, this.members)) return;
    const earlier = this.votes.filter(({ by }) => by === vote.by);
    if (earlier.length === 2 || earlier.some(({ log }) => same(log, vote.log))) return;
    this.votes.push(vote);
    if (!this.candidate && this.hasMajority(({ log }) => same(log, vote.log))) {
      this.candidate = { log: vote.log, decideAt: this.now + this.delta };
    }
  }

  // "At the tick Δ after". That tick comes once, so a contested candidate is never adopted.
  tickInRecovery() {
    if (this.candidate?.decideAt !== this.now) return;
    const contested = this.hasMajority(({ log }) => !same(log, this.candidate.log));
    if (!contested) this.restart(this.candidate.log);
  }

  hasMajority(counts) {
    return isMajority(signersOf(this.votes.filter(counts)), this.members);
  }
}

serve({
  client: (start) => new Client(start),
  'freezing-client': (start) => new FreezingClient(start),
});
