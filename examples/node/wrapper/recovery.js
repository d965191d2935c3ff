'use strict';
// One execution's recovery (Algorithm 1, lines 27-43): agreement on a resolution, which says whom
// to remove and from which genesis to go on. Roman numerals are the conditions of section 5.

const {
  areDistinct, isMajority, isMember, longestSupported, prefixesOf, signersOf, stakeOf, totalStake,
} = require('../logs');
const { keyOf, Tally } = require('../statements');
const { bug } = require('./bugs');
const { bundle } = require('./messages');

const nameOf = ({ removed, genesis }) => keyOf(removed, genesis);

/** The longest log that the genesis messages of a majority extend, if there is one. */
const majorityLog = (claims, voters) => (
  longestSupported(claims.flatMap(({ log }) => prefixesOf(log)), claims, voters)
);

class Recovery {
  constructor(context) {
    Object.assign(this, context);
    this.leaders = this.leaders.filter((id) => isMember(id, this.members));
    this.hasBegun = false;
    this.claims = new Map();
    this.proposals = this.leaders.map(() => new Map());
    this.tally = new Tally();
    this.qcs = new Map();
    this.votedIn = 0;
  }

  // Lines 18 and 28.
  begin(now, log) {
    this.hasBegun = true;
    this.began = now;
    this.sign('genesis', { log });
  }

  // Statements are kept also before the recovery begins, as others may be up to Δ* ahead.
  take(statement) {
    const { type, by, view, resolution } = statement;
    if (type === 'genesis' && !this.claims.has(by)) {
      this.claims.set(by, statement);
      this.passOn(statement);
    } else if (type === 'proposal' && by === this.leaders[view - 1]) {
      // Two resolutions are enough to show that the leader equivocates.
      const proposals = this.proposals[view - 1];
      if (proposals.size === 2 || proposals.has(nameOf(resolution))) return;
      proposals.set(nameOf(resolution), statement);
      this.passOn(statement);
    } else if (type === 'vote' || type === 'finish-vote') {
      this.tally.add(keyOf(type, view, nameOf(resolution)), statement);
    }
  }

  /** Returns the resolution once it has a finish-QC (line 43). */
  step(now) {
    const sinceFirstView = now - this.began - 2 * this.deltaStar;
    const view = Math.floor(sinceFirstView / (8 * this.deltaStar)) + 1;
    // Lines 29-30.
    if (sinceFirstView === 0) this.participants = [...this.claims.keys()];
    this.gatherQcs();
    if (view >= 1 && view <= this.leaders.length) {
      const isDue = sinceFirstView % (8 * this.deltaStar) === 2 * this.deltaStar;
      if (isDue && this.leaders[view - 1] === this.self) this.propose(view);
      this.vote(view);
      this.lockAndFinish(view, now);
    }
    return this.findQc(({ type }) => type === 'finish-vote')?.[0].resolution;
  }

  // Votes may become a QC long after they came, when a proof of guilt follows them.
  gatherQcs() {
    for (const [key, votes] of this.tally.groups) {
      if (this.qcs.has(key) || !this.isQuorum(votes)) continue;
      this.qcs.set(key, votes);
      this.out.send(bundle(votes));
    }
  }

  findQc(test) {
    return [...this.qcs.values()].find(([vote]) => test(vote));
  }

  // Lines 32-33.
  propose(view) {
    for (let earlier = view - 1; earlier >= 1; earlier -= 1) {
      const qc = this.findQc((vote) => vote.view === earlier);
      if (!qc) continue;
      this.sign('proposal', { view, resolution: qc[0].resolution, justification: [], qc });
      return;
    }
    const removed = [...this.guilty].sort((a, b) => a - b);
    const justification = [...this.claims.values()].filter(({ by }) => !this.guilty.has(by));
    const genesis = majorityLog(justification, this.votersOf({ removed }));
    if (!genesis) return;
    this.sign('proposal', { view, resolution: { removed, genesis }, justification, qc: [] });
  }

  // Lines 35-36, with (ix).
  vote(view) {
    const [proposal, rival] = this.proposals[view - 1].values();
    if (this.votedIn === view || !proposal || rival || !this.isValid(proposal)) return;
    this.votedIn = view;
    this.sign('vote', { view, resolution: proposal.resolution });
  }

  // Lines 37-41. In 2Δ* the QC reaches everyone, and any rival that got a correct vote comes back.
  lockAndFinish(view, now) {
    const qc = this.lock?.view !== view && this.findQc((vote) => vote.view === view);
    if (qc) {
      const finishAt = now + (bug === 'no-equivocation-wait' ? 0 : 2 * this.deltaStar);
      this.lock = { view, resolution: qc[0].resolution, finishAt };
    }
    if (this.lock?.view !== view || this.lock.finishAt !== now) return;
    if (this.proposals[view - 1].size === 2) return;
    const { resolution } = this.lock;
    const { removed } = resolution;
    this.sign('finish-vote', { resolution });
    this.out.report({ event: 'finish-voted', resolution: nameOf(resolution), removed });
  }

  // A QC stands in for (iv) to (vi), which a correct voter has checked. Asking for (v) again could
  // block the only resolution that leaders may still propose.
  isValid({ view, resolution, justification, qc }) {
    if (!this.isRemovalJustified(resolution)) return false;
    if (qc.length === 0) return !this.lock && this.isGenesisJustified(resolution, justification);
    const qcView = qc[0].view;
    const agrees = (vote) => vote.execution === this.execution && vote.view === qcView
      && nameOf(vote.resolution) === nameOf(resolution);
    const isSound = qcView < view && qc.every(agrees) && this.isQuorum(qc);
    // (viii)
    return isSound && qcView >= (this.lock?.view ?? 0);
  }

  // (ii) and (iii), with ρ_C = 1/3.
  isRemovalJustified({ removed }) {
    return removed.every((id) => this.guilty.has(id))
      && 3 * stakeOf(removed, this.members) >= totalStake(this.members);
  }

  isGenesisJustified(resolution, claims) {
    const voters = this.votersOf(resolution);
    const signers = signersOf(claims);
    // (iv)
    const counts = ({ execution, by }) => execution === this.execution && isMember(by, voters);
    if (!claims.every(counts) || !areDistinct(signers)) return false;
    // (v), but not for the removed, whom (iv) shuts out.
    const owed = this.participants.filter((id) => isMember(id, voters) || bug === 'guilty-genesis');
    if (!owed.every((id) => signers.includes(id))) return false;
    // (vi)
    const expected = majorityLog(claims, voters);
    return keyOf(expected) === keyOf(resolution.genesis) || bug === 'any-genesis';
  }

  // Without (ii) and (iii), one faulty process could remove all others and be a majority alone.
  isQuorum(votes) {
    const [{ resolution }] = votes;
    return isMajority(signersOf(votes), this.votersOf(resolution))
      && (this.isRemovalJustified(resolution) || bug === 'unchecked-qc');
  }

  votersOf({ removed }) {
    return this.members.filter(({ id }) => !removed.includes(id));
  }

  passOn(statement) {
    if (statement.by !== this.self) this.out.send(statement);
  }

  sign(type, fields) {
    const statement = { type, execution: this.execution, by: this.self, ...fields };
    this.out.send(statement);
    this.take(statement);
    this.gatherQcs();
  }
}

module.exports = { Recovery };
