'use strict';
// The role `validator` (docs/lockstep/gadget.md, "A validator").
//   unfork conform gadget -- node gadget-validator.js

const { Freezer } = require('./freezer');
const { serve, same } = require('./lockstep');
const { areDistinct, isMember, longestSupported, totalStake } = require('./logs');

/** P: a chain this long has an honest signer, even if the adversary holds the smallest stakes. */
function broadcastRounds(members) {
  const byStake = members.toSorted((a, b) => a.stake - b.stake);
  let rounds = 1;
  while (2 * totalStake(byStake.slice(0, rounds)) < totalStake(members)) rounds += 1;
  return rounds;
}

class Validator extends Freezer {
  constructor(start) {
    super(start, { wait: start.delta, ledgerEvent: 'bookmarked' });
    this.self = start.self;
    this.pool = new Set();
    this.requested = new Set();
  }

  // Once left out it ignores announcements too, so it never becomes a member again.
  get isRemoved() {
    return this.recovering && !isMember(this.self, this.members);
  }

  receive(message) {
    if (!this.isRemoved) super.receive(message);
  }

  announce(message) {
    if (!this.isRemoved) super.announce(message);
  }

  submit(transaction) {
    this.pool.add(transaction);
  }

  tick() {
    if (this.isRemoved) return;
    super.tick();
    if (!this.recovering) this.requestPool();
  }

  requestPool() {
    for (const transaction of this.pool) {
      if (this.requested.has(transaction)) continue;
      this.requested.add(transaction);
      this.send({ type: 'request', instance: this.instance, transaction });
    }
  }

  // "On an announced recover": every member broadcasts its bookmark.
  beginRecovery() {
    if (this.isRemoved) return;
    this.began = this.now;
    this.rounds = broadcastRounds(this.members);
    this.requested.clear();
    this.extracted = new Map(this.members.map(({ id }) => [id, []]));
    this.extracted.get(this.self).push(this.ledger);
    this.signChain({ origin: this.self, log: this.ledger, signers: [] });
  }

  // "On a chain". Each signature buys Δ more, which is the time to relay it to everyone else.
  receiveInRecovery(chain) {
    if (chain.type !== 'chain') return;
    const { origin, log, signers } = chain;
    if (signers[0] !== origin || !areDistinct(signers)) return;
    if (!signers.every((id) => isMember(id, this.members))) return;
    if (this.now > this.began + signers.length * this.delta) return;
    const logs = this.extracted.get(origin);
    if (logs.length === 2 || logs.some((other) => same(other, log))) return;
    logs.push(log);
    if (signers.length < this.rounds) this.signChain(chain);
  }

  signChain({ origin, log, signers }) {
    const { instance, self } = this;
    this.send({ type: 'chain', instance, origin, log, signers: [...signers, self] });
  }

  // "At the tick of time t0 + PΔ". An origin with two logs has equivocated and counts for nothing.
  tickInRecovery() {
    if (this.now !== this.began + this.rounds * this.delta) return;
    const bookmarks = [...this.extracted]
      .filter(([, logs]) => logs.length === 1)
      .map(([origin, [log]]) => ({ origin, log }));
    this.report('delivered', { bookmarks });

    const signed = bookmarks.map(({ origin, log }) => ({ by: origin, log }));
    const candidates = bookmarks.map(({ log }) => log);
    const genesis = longestSupported(candidates, signed, this.members) ?? this.ledger;
    this.send({ type: 'genesis', instance: this.instance, by: this.self, log: genesis });
    for (const transaction of genesis) this.pool.delete(transaction);
    this.restart(genesis);
  }
}

serve({ validator: (start) => new Validator(start) });
