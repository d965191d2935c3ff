'use strict';
// Dolev-Strong broadcast of every member's bookmark (Algorithm 2, lines 6 and 12).
// A chain is a signed bookmark, wrapped in one signed relay for each further signer.

const { areDistinct, isMember, totalStake } = require('../logs');
const { keyOf } = require('../statements');
const { bug } = require('./bugs');
const { isWellFormed } = require('./messages');

/** A chain this long has a correct signer, even if the faulty hold the smallest stakes. */
function roundsFor(members) {
  const byStake = members.toSorted((a, b) => a.stake - b.stake);
  let rounds = 1;
  while (2 * totalStake(byStake.slice(0, rounds)) < totalStake(members)) rounds += 1;
  return bug === 'short-broadcast' ? Math.max(1, rounds - 1) : rounds;
}

class Broadcast {
  constructor(context, log) {
    Object.assign(this, context);
    this.rounds = roundsFor(this.members);
    this.endsAt = this.began + this.rounds * this.delta;
    this.extracted = new Map(this.members.map(({ id }) => [id, []]));
    this.extracted.get(this.self).push(log);
    this.send({ type: 'bookmark', instance: this.instance, by: this.self, log });
  }

  // Each signature buys Δ more, which is the time to relay the chain to everyone else.
  take(chain, now) {
    const { bookmark, signers } = this.unwrap(chain) ?? {};
    if (!bookmark || now > this.began + signers.length * this.delta) return;
    const logs = this.extracted.get(bookmark.by);
    if (logs.length === 2 || logs.some((log) => keyOf(log) === keyOf(bookmark.log))) return;
    logs.push(bookmark.log);
    if (signers.length === this.rounds) return;
    this.send({ type: 'relay', instance: this.instance, by: this.self, chain });
  }

  /** A chain's bookmark and signers, or undefined if it is not valid. */
  unwrap(chain) {
    const signers = [];
    for (let link = chain; signers.length < this.rounds; link = link.chain) {
      if (!isWellFormed(link) || link.instance !== this.instance) break;
      signers.push(link.by);
      if (!isMember(link.by, this.members) || !areDistinct(signers)) break;
      if (link.type === 'bookmark') return { bookmark: link, signers };
    }
    return undefined;
  }

  /** An origin with two logs has equivocated, and counts for nothing. */
  delivered() {
    return [...this.extracted]
      .filter(([, logs]) => logs.length === 1)
      .map(([by, [log]]) => ({ by, log }));
  }
}

module.exports = { Broadcast };
