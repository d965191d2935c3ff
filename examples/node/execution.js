'use strict';
// The messages that a wrapper process keeps in one execution, and what follows from them
// (docs/lockstep/wrapper.md, "Taking in" and "Terms"). A restart replaces the whole object.

const { keyOf, same } = require('./lockstep');
const {
  areDistinct, conflict, isMajority, isMember, isPrefix, longestSupported, prefixesOf,
  signersOf, stakeOf, totalStake,
} = require('./logs');

const ascending = (ids) => [...new Set(ids)].sort((a, b) => a - b);

/** The majority log need not be anyone's whole log, so every prefix is a candidate. */
function majorityLog(genesisMessages, voters) {
  const candidates = genesisMessages.flatMap(({ log }) => prefixesOf(log));
  return longestSupported(candidates, genesisMessages, voters);
}

class Execution {
  #kept = new Map(); // A Map remembers the order of arrival, which defines "first".

  #conflicts = []; // pairs of kept certificates

  constructor({ number, members, genesis, leaders, rhoC }) {
    this.number = number;
    this.members = members;
    this.genesis = genesis;
    this.leaders = leaders.filter((id) => isMember(id, members));
    this.rhoC = rhoC;
  }

  next(resolution) {
    const { leaders, rhoC } = this;
    const members = this.votersOf(resolution);
    const { genesis } = resolution;
    return new Execution({ number: this.number + 1, members, genesis, leaders, rhoC });
  }

  /** Keeps a message of this execution if it qualifies, and tells whether it did. */
  keep(message) {
    if (message.forged || this.isKept(message) || !this.meetsCondition(message)) return false;
    if (message.type === 'certificate') {
      const rivals = this.kept('certificate').filter(({ log }) => conflict(log, message.log));
      this.#conflicts.push(...rivals.map((rival) => [rival, message]));
    }
    this.#kept.set(keyOf(message), message);
    return true;
  }

  meetsCondition(message) {
    switch (message.type) {
      case 'certificate':
        return isPrefix(this.genesis, message.log)
          && message.backers.every((id) => isMember(id, this.members));
      case 'genesis':
        return isMember(message.by, this.members);
      case 'proposal':
        return message.by === this.leaderOf(message.view);
      case 'vote':
        return this.isKept(message.proposal)
          && isMember(message.by, this.votersOf(message.proposal.resolution));
      case 'finish-vote':
        return isMember(message.by, this.votersOf(message.resolution));
      default:
        return false;
    }
  }

  isKept(message) {
    return this.#kept.has(keyOf(message));
  }

  kept(type) {
    return [...this.#kept.values()].filter((message) => message.type === type);
  }

  leaderOf(view) {
    return this.leaders[view - 1];
  }

  proposalsOf(view) {
    return this.kept('proposal').filter((proposal) => proposal.view === view);
  }

  hasFork() {
    return this.#conflicts.length > 0;
  }

  guilty() {
    const backersOfBoth = ([a, b]) => a.backers.filter((id) => b.backers.includes(id));
    return ascending(this.#conflicts.flatMap(backersOfBoth));
  }

  votersOf({ removed }) {
    return this.members.filter(({ id }) => !removed.includes(id));
  }

  isRemovalJustified({ removed }) {
    const guilty = this.guilty();
    const [numerator, denominator] = this.rhoC;
    return removed.every((id) => guilty.includes(id))
      && this.votersOf({ removed }).length > 0
      && stakeOf(removed, this.members) * denominator >= totalStake(this.members) * numerator;
  }

  // Without a justified removal, a minority could remove the rest and be a majority of itself.
  isQuorum(ids, resolution) {
    return isMajority(ids, this.votersOf(resolution)) && this.isRemovalJustified(resolution);
  }

  /** The QCs as [{ proposal, voters }], in the order of their first votes. */
  qcs() {
    return tally(this.kept('vote'), 'proposal')
      .filter(({ proposal, voters }) => this.isQuorum(voters, proposal.resolution));
  }

  /** The resolution that has the first finish-QC, if any. */
  finishedResolution() {
    return tally(this.kept('finish-vote'), 'resolution')
      .find(({ resolution, voters }) => this.isQuorum(voters, resolution))?.resolution;
  }

  hasSoundQc({ qc, view, resolution }) {
    if (!qc || qc.forged) return false;
    return qc.proposal.view < view
      && same(qc.proposal.resolution, resolution)
      && qc.voters.every((id) => isMember(id, this.votersOf(resolution)))
      && this.isQuorum(qc.voters, resolution);
  }

  /** Rule 5, when there is no QC to repeat. Undefined if there is no majority log yet. */
  freshResolution() {
    const removed = this.guilty();
    const messages = this.kept('genesis');
    const justification = ascending(signersOf(messages))
      .filter((id) => !removed.includes(id))
      .map((id) => messages.find(({ by }) => by === id));
    const genesis = majorityLog(justification, this.votersOf({ removed }));
    return genesis && { execution: this.number, removed, genesis, justification };
  }

  /** The first three conditions of rule 6, which are about the resolution alone. */
  isValid(resolution) {
    const { justification, genesis } = resolution;
    const voters = this.votersOf(resolution);
    const counts = ({ forged, execution, by }) =>
      !forged && execution === this.number && isMember(by, voters);
    return this.isRemovalJustified(resolution)
      && justification.every(counts)
      && areDistinct(signersOf(justification))
      && same(genesis, majorityLog(justification, voters));
  }
}

/** Groups votes by the field that says what they are for, as [{ [field], voters }]. */
function tally(votes, field) {
  const groups = new Map();
  for (const vote of votes) {
    const key = keyOf(vote[field]);
    const voters = ascending([...(groups.get(key)?.voters ?? []), vote.by]);
    groups.set(key, { [field]: vote[field], voters });
  }
  return [...groups.values()];
}

module.exports = { Execution };
