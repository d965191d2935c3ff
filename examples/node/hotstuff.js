'use strict';
// Two-chain HotStuff in the manner of Jolteon, for `unfork fuzz ledger`. It bears crashes and
// unequal stakes, but not loss: a certificate is relayed only once.

const { createHash } = require('node:crypto');
const { serve } = require('./adapter');

const BUGS = {
  'count-heads': 'a quorum is two thirds of the members, whatever their stake',
  'unbound-qc': "a QC's votes are matched with its round, but not with its blocks",
  'stale-timeouts': "a TC's timeouts may be of any round",
  'unsigned-votes': 'the signatures inside a QC are not verified',
  'ignore-lock': 'after a TC, a proposal may extend any QC',
  'forget-vote': 'the last round voted in is not read back after a crash',
  'commit-across-gap': 'a QC commits the parent even if their rounds are not consecutive',
};

// In units of delta: one for all to enter the round, one for the proposal and one for the votes.
const TIMEOUT = 4;

// A vote and its QC name a block and, in `commit`, its parent if that is of the round before.
const GENESIS = { round: 0, block: 'genesis', commit: '', votes: [] };

const isRound = (value) => Number.isSafeInteger(value) && value >= 0;
const isString = (value) => typeof value === 'string';
const isBatch = (value) => Array.isArray(value) && value.every(isString);
const isBallot = (vote) => isRound(vote?.round) && isString(vote.block) && isString(vote.commit);
const keyOf = ({ round, block, commit }) => JSON.stringify([round, block, commit]);
const hash = ({ round, parent, transactions }) =>
  createHash('sha256').update(JSON.stringify([round, parent, transactions])).digest('hex')
    .slice(0, 16);

/** Files a statement under `key`, one for each signer, and returns all that are there. */
function tally(table, key, statement) {
  if (!table.has(key)) table.set(key, new Map());
  return [...table.get(key).set(statement.by, statement).values()];
}

class Validator {
  pending = new Set();
  log = new Set();
  executed = new Set([GENESIS.block]);
  verified = new Set([keyOf(GENESIS)]);
  votes = new Map();
  timeouts = new Map();
  tc = null;
  deadline = null;
  wanted = null;

  constructor({ self, members, delta, disk }, out, bug) {
    Object.assign(this, { self, members, delta, out, bug });
    this.stakes = new Map(members.map(({ id, stake }) => [id, bug === 'count-heads' ? 1 : stake]));
    this.total = [...this.stakes.values()].reduce((sum, stake) => sum + stake);
    this.round = disk?.round ?? 1;
    this.voted = bug === 'forget-vote' ? 0 : (disk?.voted ?? 0);
    this.high = disk?.high ?? GENESIS;
    this.committed = disk?.committed ?? { round: 0, block: GENESIS.block };
    this.blocks = new Map(disk?.blocks.map((block) => [hash(block), block]));
    this.execute(disk?.tip ?? GENESIS.block);
    this.dirty = false;
  }

  // A commit takes two correct leaders in a row. With unequal stakes most members may be faulty,
  // so each leads twice.
  leader(round) {
    return this.members[Math.floor((round - 1) / 2) % this.members.length].id;
  }

  signed(statement, type, verify = true) {
    return statement?.type === type && this.stakes.has(statement.by)
      && !(verify && 'forged' in statement);
  }

  isQuorum(statements) {
    let stake = 0;
    for (const by of new Set(statements.map(({ by }) => by))) stake += this.stakes.get(by);
    return 3 * stake > 2 * this.total;
  }

  broadcast(statement) {
    const message = { ...statement, by: this.self };
    this.out.send(message);
    this.receive(this.self, message);
  }

  submit(transaction) {
    this.broadcast({ type: 'transactions', transactions: [transaction] });
  }

  receive(from, message) {
    const type = message?.type;
    if (type === 'transactions' && isBatch(message.transactions)) {
      for (const item of message.transactions) if (!this.log.has(item)) this.pending.add(item);
    } else if (type === 'sync') {
      if (this.takeQc(message.qc) && message.tc) this.takeTc(message.tc);
    } else if (type === 'fetch' && this.blocks.has(message.block) && isRound(message.above)) {
      const blocks = this.chain(message.block, (id) => this.blocks.get(id).round <= message.above);
      this.out.send({ type: 'blocks', blocks }, [from]);
    } else if (type === 'blocks' && Array.isArray(message.blocks)) {
      this.onBlocks(message.blocks);
    } else if (this.signed(message, 'proposal') && isRound(message.round)) {
      this.onProposal(message);
    } else if (this.signed(message, 'vote') && isBallot(message)) {
      const { round, block, commit } = message;
      if (round <= this.high.round) return;
      const votes = tally(this.votes, keyOf(message), message);
      if (this.isQuorum(votes)) this.takeQc({ round, block, commit, votes });
    } else if (this.signed(message, 'timeout') && isRound(message.round) && isRound(message.high)) {
      if (message.round >= this.round) tally(this.timeouts, message.round, message);
    }
  }

  onProposal({ round, qc, tc, transactions, by }) {
    if (!this.takeQc(qc) || qc.round >= round) return;
    if (by !== this.leader(round) || !isBatch(transactions)) return;
    const direct = qc.round === round - 1;
    if (!direct) {
      if (tc?.round !== round - 1 || !this.isTc(tc)) return;
      this.takeTc(tc);
      // The lock: if a block was committed, one of any quorum of timeouts has a QC as high.
      if (this.bug !== 'ignore-lock' && tc.timeouts.some(({ high }) => high > qc.round)) return;
    }
    if (round !== this.round || round <= this.voted) return;
    const block = { round, parent: qc.block, transactions };
    const id = hash(block);
    // The block goes to disk with the vote, so a certified block can always be fetched.
    this.blocks.set(id, block);
    this.voted = round;
    this.dirty = true;
    const commit = direct || this.bug === 'commit-across-gap' ? qc.block : '';
    this.broadcast({ type: 'vote', round, block: id, commit });
  }

  /** Acts on a QC the first time that it is seen, and returns whether its claim is true. */
  takeQc(qc) {
    if (!isBallot(qc)) return false;
    const { round, block, commit, votes } = qc;
    const key = keyOf(qc);
    if (this.verified.has(key)) return true;
    const supports = (vote) => this.signed(vote, 'vote', this.bug !== 'unsigned-votes')
      && vote.round === round
      && (this.bug === 'unbound-qc' || (vote.block === block && vote.commit === commit));
    if (!Array.isArray(votes) || !votes.every(supports) || !this.isQuorum(votes)) return false;
    this.verified.add(key);

    const commits = commit !== '' && round - 1 > this.committed.round;
    if (!commits && round <= this.high.round) return true;
    const certificate = { round, block, commit, votes };
    if (commits) this.committed = { round: round - 1, block: commit };
    if (round > this.high.round) this.high = certificate;
    if (round >= this.round) this.enter(round + 1, null);
    this.dirty = true;
    // The faulty may have sent their votes to this validator alone.
    this.out.send({ type: 'sync', qc: certificate });
    return true;
  }

  isTc({ round, timeouts }) {
    const supports = (timeout) => this.signed(timeout, 'timeout') && isRound(timeout.high)
      && (timeout.round === round || this.bug === 'stale-timeouts');
    return Array.isArray(timeouts) && timeouts.every(supports) && this.isQuorum(timeouts);
  }

  takeTc({ round, timeouts }) {
    if (!isRound(round) || round < this.round || !this.isTc({ round, timeouts })) return;
    // A leader could not satisfy a TC that claims a higher QC than it has.
    if (timeouts.some(({ high }) => high > this.high.round)) return;
    this.enter(round + 1, { round, timeouts });
    this.out.send({ type: 'sync', qc: this.high, tc: this.tc });
  }

  enter(round, tc) {
    this.round = round;
    this.tc = tc;
    // Nobody waits for a leader that has just failed the first of its rounds.
    this.deadline = tc && this.leader(round) === this.leader(round - 1) ? 0 : null;
    this.dirty = true;
  }

  /** The blocks from `id` towards genesis, up to the first that is missing or that `stops`. */
  chain(id, stops) {
    const blocks = [];
    while (this.blocks.has(id) && !stops(id)) {
      blocks.push(this.blocks.get(id));
      id = blocks.at(-1).parent;
    }
    return blocks;
  }

  onBlocks(blocks) {
    let id = this.wanted;
    for (const block of blocks) {
      if (!block || this.blocks.has(id) || hash(block) !== id) return;
      const { round, parent, transactions } = block;
      this.blocks.set(id, { round, parent, transactions });
      id = parent;
    }
  }

  /** Appends the chain that ends in `tip` to the log, or asks for what is missing of it. */
  execute(tip) {
    const blocks = this.chain(tip, (id) => this.executed.has(id));
    const base = blocks.at(-1)?.parent ?? tip;
    if (!this.executed.has(base)) {
      const above = this.blocks.get(this.tip)?.round ?? 0;
      if (base !== this.wanted) this.out.send({ type: 'fetch', block: base, above });
      this.wanted = base;
      return;
    }
    for (const block of blocks.reverse()) {
      this.executed.add(hash(block));
      // Leaders propose a transaction until it is final. The log keeps its first place.
      for (const transaction of block.transactions) {
        this.log.add(transaction);
        this.pending.delete(transaction);
      }
    }
    this.tip = tip;
    this.dirty = true;
  }

  tick(time) {
    if (this.timeouts.has(this.round)) {
      const timeouts = [...this.timeouts.get(this.round).values()];
      const backed = timeouts.filter(({ high }) => high <= this.high.round);
      this.takeTc({ round: this.round, timeouts: backed });
    }
    this.finalize();
    if (this.pending.size > 0) this.drive(time);
    else this.deadline = null;
    this.finalize();
    if (this.dirty) {
      const { round, voted, high, committed, tip } = this;
      this.out.store({ round, voted, high, committed, tip, blocks: [...this.blocks.values()] });
      this.dirty = false;
    }
  }

  finalize() {
    const { size } = this.log;
    if (this.committed.block !== this.tip) this.execute(this.committed.block);
    if (this.log.size > size) this.out.report({ event: 'finalized', log: [...this.log] });
  }

  /** Proposes or times out. Rounds pass only while a transaction waits. */
  drive(time) {
    const { round, high, tc } = this;
    this.deadline ??= time + TIMEOUT * this.delta;
    if (time >= this.deadline) {
      // Both are repeated, since a validator that crashes forgets them.
      this.deadline = time + TIMEOUT * this.delta;
      this.dirty ||= this.voted < round;
      this.voted = round;
      this.broadcast({ type: 'transactions', transactions: [...this.pending] });
      this.broadcast({ type: 'timeout', round, high: high.round });
    } else if (this.leader(round) === this.self && this.voted < round) {
      if (!tc && high.round < round - 1) return; // The TC was lost in a crash.
      this.broadcast({ type: 'proposal', round, qc: high, tc, transactions: [...this.pending] });
    }
  }
}

const [flag, bug, extra] = process.argv.slice(2);
if (flag !== undefined && (flag !== '--bug' || !Object.hasOwn(BUGS, bug) || extra !== undefined)) {
  console.error('usage: hotstuff.js [--bug NAME], where NAME is one of');
  for (const [name, effect] of Object.entries(BUGS)) console.error(`  ${name}: ${effect}`);
  process.exit(2);
}
const hello = { roles: ['node'], signer: 'by', durable: true, stakes: true };
serve(hello, (start, out) => new Validator(start, out, bug));
