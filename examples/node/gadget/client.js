'use strict';
// The role `client` (Algorithm 2, lines 14-27).

const { isMember, isMajority, signersOf, stakeOf, totalStake } = require('../logs');
const { keyOf } = require('../statements');
const { bug } = require('./bugs');
const { Party } = require('./party');

class Client extends Party {
  constructor(start, out) {
    // Line 15: by then every correct validator has bookmarked what the client confirms.
    const wait = 3 * start.delta - (bug === 'short-client-wait' ? 1 : 0);
    super(start, out, { wait, ledgerEvent: 'confirmed', gossips: bug !== 'no-client-gossip' });
  }

  // Lines 18-20.
  beginRecovery() {
    this.votes = [];
    this.candidate = undefined;
  }

  // Lines 21-23. Two votes show that a member equivocates; more would only fill memory.
  take({ type, by, log }) {
    if (type !== 'genesis' || !this.recovering || !isMember(by, this.members)) return;
    const key = keyOf(log);
    const earlier = this.votes.filter((vote) => vote.by === by);
    const isSurplus = earlier.length === 2 || earlier.some((vote) => vote.key === key);
    if (isSurplus && bug !== 'repeated-genesis') return;
    this.votes.push({ by, key });
    const support = this.votes
      .filter((vote) => vote.key === key)
      .reduce((sum, vote) => sum + stakeOf([vote.by], this.members), 0);
    if (2 * support > totalStake(this.members)) {
      this.candidate ??= { key, log, decideAt: this.now + this.delta };
    }
  }

  // Lines 24-27, but Δ later: if a majority that was corrupted since has made up the candidate,
  // the true votes are here by now, and the client stays locked.
  step() {
    if (!this.recovering || this.candidate?.decideAt !== this.now) return;
    const against = this.votes.filter(({ key }) => key !== this.candidate.key);
    if (!isMajority(signersOf(against), this.members)) this.restart(this.candidate.log);
  }
}

module.exports = { Client };
