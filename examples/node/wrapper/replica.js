'use strict';
// The inner protocol: partially synchronous, safe and live below a third of the stake, and
// accountable. It is close to Tendermint, with whole logs as blocks, and with views of 4Δ that
// follow the clock. A certificate is two thirds of the stake in equal votes.
//
//   from Δ on, the leader extends the highest prepared log; the view of that is the block's source
//   a member prepares the block, if its source is not below the member's lock
//   on the view's prepare certificate it commits, and locks on this view
//
// A certificate counts only once those that it rests on are here, back to the genesis. So of two
// conflicting final logs, the later rests on a prepare certificate that is either from the view of
// the earlier or jumps over it. A third has signed on both sides, which `contradict` finds.

const { areDistinct, conflict, isPrefix, signersOf, stakeOf, totalStake } = require('../logs');
const { keyOf, Tally } = require('../statements');
const { bug } = require('./bugs');
const { bundle } = require('./messages');

/** Whether two different votes of one signer prove double signing or amnesia. */
function contradict(a, b) {
  if (a.type === b.type) return a.view === b.view;
  const [commit, prepare] = a.type === 'commit' ? [a, b] : [b, a];
  return prepare.source < commit.view && commit.view < prepare.view;
}

class Replica {
  constructor(context) {
    Object.assign(this, context);
    this.tally = new Tally();
    this.votesOf = new Map(this.members.map(({ id }) => [id, []]));
    this.guilty = new Set();
    this.blocks = new Map();
    this.orphans = [];
    this.highest = { view: 0, log: this.genesis };
    this.prepared = [this.highest];
    this.final = this.genesis;
    this.hasForked = false;
    this.lastSigned = { block: 0, prepare: 0, commit: 0 };
  }

  take(statement) {
    const { type, by, view } = statement;
    if (type === 'prepare' || type === 'commit') this.takeVote(statement);
    if (type === 'block' && by === this.leaderOf(view) && !this.blocks.has(view)) {
      this.blocks.set(view, statement);
    }
  }

  step(now, pool) {
    const view = Math.floor(now / (4 * this.delta)) + 1;
    // After Δ the leader knows the certificate behind every correct lock.
    const isDue = now % (4 * this.delta) >= this.delta && this.leaderOf(view) === this.self;
    if (isDue && this.lastSigned.block < view && this.highest.view < view) this.propose(view, pool);
    const block = this.blocks.get(view);
    if (block && this.lastSigned.prepare < view) this.prepare(block);
    if (this.lastSigned.commit < view && this.highest.view === view) {
      this.sign('commit', { view, log: this.highest.log });
    }
  }

  leaderOf(view) {
    return this.members[(view - 1) % this.members.length]?.id;
  }

  propose(view, pool) {
    const log = [...new Set([...this.highest.log, ...pool])];
    if (log.length <= this.final.length) return;
    this.sign('block', { view, source: this.highest.view, log });
  }

  prepare(block) {
    const { view, source, log } = block;
    const lock = this.lastSigned.commit;
    if (source < lock || !this.isGrounded(block) || !areDistinct(log)) return;
    this.sign('prepare', { view, source, log });
  }

  takeVote(vote) {
    const votes = this.tally.add(keyOf(vote.type, vote.view, vote.source, vote.log), vote);
    if (!votes) return;
    this.lookForGuilt(vote);
    // Only the vote that completes a certificate acts on it.
    if (!this.isQuorum(votes) || this.isQuorum(votes.slice(0, -1))) return;
    if (vote.type === 'prepare' || bug !== 'no-certificate-gossip') this.out.send(bundle(votes));
    this.orphans.push(vote);
    this.adoptOrphans();
  }

  // Proofs are passed on, since the others may hold the same certificates with other signers.
  lookForGuilt(vote) {
    if (this.guilty.has(vote.by)) return;
    const earlier = this.votesOf.get(vote.by);
    const rival = earlier.find((other) => contradict(other, vote));
    earlier.push(vote);
    if (!rival) return;
    this.guilty.add(vote.by);
    this.out.send(bundle([rival, vote]));
  }

  isQuorum(votes) {
    return 3 * stakeOf(signersOf(votes), this.members) >= 2 * totalStake(this.members);
  }

  /** Whether the prepare certificate that a block or vote rests on is here. */
  isGrounded({ type, view, source, log }) {
    return this.prepared.some((base) => (type === 'commit'
      ? base.view === view && keyOf(base.log) === keyOf(log)
      : base.view === source && source < view && isPrefix(base.log, log)));
  }

  // An orphan is one vote that stands for its certificate.
  adoptOrphans() {
    for (;;) {
      const index = this.orphans.findIndex((vote) => this.isGrounded(vote));
      if (index < 0) return;
      const [vote] = this.orphans.splice(index, 1);
      if (vote.type === 'prepare') {
        this.prepared.push(vote);
        if (vote.view > this.highest.view) this.highest = vote;
      } else if (conflict(vote.log, this.final)) this.hasForked = true;
      else if (vote.log.length > this.final.length) this.final = vote.log;
    }
  }

  sign(type, fields) {
    const statement = { type, execution: this.execution, by: this.self, ...fields };
    this.lastSigned[type] = fields.view;
    this.out.send(statement);
    this.take(statement);
  }
}

module.exports = { Replica };
