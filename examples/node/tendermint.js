'use strict';
// Tendermint, for `unfork fuzz ledger`: Algorithm 1 of Buchman, Kwon and Milosevic, "The latest
// gossip on BFT consensus", with stakes, a state on disk and block sync. It bears crashes, but not
// loss: a quorum of votes is relayed only once.

const { serve } = require('./adapter');

const BUGS = {
  'count-heads': 'a quorum is two thirds of the members, whatever their stake',
  'commit-unverified': 'the signatures inside a commit are not verified',
  'commit-duplicates': "a signer's stake counts as often as its vote is in a commit",
  'commit-any-height': "a commit's votes may be of any height",
  'commit-counts-nil': "a commit's votes may be for nil",
  'commit-any-type': "a commit's votes may be prevotes",
  'no-lock': 'a locked validator prevotes for any proposal',
  'valid-round-unchecked': "a proposal's valid round is believed without its prevotes",
  'lock-not-stored': 'the lock is not read back after a crash',
  'skip-on-one': 'one message of a later round is enough to skip to it',
};

// In units of delta. Each round adds a timeslot.
const TIMEOUTS = { propose: 3, prevote: 1, precommit: 1 };

// A value is a batch of transactions, and a vote may also be for nil.
const NIL = null;
const NONE = { round: -1, value: NIL };

const isCount = (value) => Number.isSafeInteger(value) && value >= 0;
const isString = (value) => typeof value === 'string';
const isBatch = (value) => Array.isArray(value) && value.every(isString);
const keyOf = (value) => JSON.stringify(value);
const same = (one, other) => keyOf(one) === keyOf(other);
const signersOf = (statements) => new Set(statements.map(({ by }) => by));

/** What a validator must not forget within a height. `signed` has all that it has said there. */
const stateAt = (height) =>
  ({ height, round: 0, step: 'propose', locked: NONE, valid: NONE, proposed: -1, signed: [] });

/** The statements of one round, by type and by value. */
class Round {
  signers = new Set();
  byType = { proposal: [], prevote: [], precommit: [] };
  byValue = { proposal: new Map(), prevote: new Map(), precommit: new Map() };

  constructor(number, arrival) {
    Object.assign(this, { number, arrival });
  }

  add(statement) {
    const { type, value, by } = statement;
    this.signers.add(by);
    this.byType[type].push(statement);
    this.byValue[type].set(keyOf(value), [...this.votes(type, value), statement]);
  }

  votes(type, value) {
    return this.byValue[type].get(keyOf(value)) ?? [];
  }
}

/** The statements of one height. Only the `changed` rounds need another look. */
class Height {
  statements = new Map();
  rounds = new Map();
  changed = new Set();

  /** Returns whether the statement is new. */
  add(statement) {
    const { type, round, by, value, validRound } = statement;
    const key = keyOf([type, round, by, value, validRound]);
    if (this.statements.has(key)) return false;
    this.statements.set(key, statement);
    if (!this.rounds.has(round)) this.rounds.set(round, new Round(round, this.rounds.size));
    this.round(round).add(statement);
    this.changed.add(this.round(round));
    return true;
  }

  round(number) {
    return this.rounds.get(number) ?? new Round(number);
  }
}

class Validator {
  pending = new Set();
  heights = new Map();
  commits = new Map();
  done = new Set();
  timers = [];
  news = true;
  dirty = false;

  constructor({ self, members, delta, disk, time }, out, bug) {
    Object.assign(this, { self, members, delta, time, out, bug });
    this.stakes = new Map(members.map(({ id, stake }) => [id, bug === 'count-heads' ? 1 : stake]));
    this.total = this.stakeOf(this.stakes.keys());
    this.restarted = time > 0;
    this.chain = disk?.chain ?? [];
    this.log = new Set(this.chain.flatMap(({ value }) => value));
    this.state = disk?.state ?? stateAt(0);
    if (bug === 'lock-not-stored') this.state.locked = NONE;
    for (const statement of this.state.signed) this.take(statement);
  }

  leader(height, round) {
    return this.members[(height + round) % this.members.length].id;
  }

  signed(statement, verify = true) {
    return this.stakes.has(statement?.by) && isCount(statement.height) && isCount(statement.round)
      && !(verify && 'forged' in statement);
  }

  stakeOf(signers) {
    return [...signers].reduce((sum, by) => sum + this.stakes.get(by), 0);
  }

  isQuorum(votes, distinct = true) {
    const signers = distinct ? signersOf(votes) : votes.map(({ by }) => by);
    return 3 * this.stakeOf(signers) > 2 * this.total;
  }

  isValid(value) {
    return value.length > 0 && new Set(value).size === value.length
      && !value.some((transaction) => this.log.has(transaction));
  }

  /** The valid value for which a round has a quorum of votes of this type, or nil. */
  winner(round, type) {
    for (const votes of round.byValue[type].values()) {
      const { value } = votes[0];
      if (value !== NIL && this.isQuorum(votes)) return this.isValid(value) ? value : NIL;
    }
    return NIL;
  }

  heard(height = this.state.height) {
    if (!this.heights.has(height)) this.heights.set(height, new Height());
    return this.heights.get(height);
  }

  /** Whether this is the first time in the current round that `deed` is asked about. */
  isFirst(deed) {
    const key = keyOf([deed, this.state.height, this.state.round]);
    if (this.done.has(key)) return false;
    this.done.add(key);
    return true;
  }

  submit(transaction) {
    if (this.enqueue(transaction)) this.out.send({ type: 'transaction', transaction });
  }

  enqueue(item) {
    if (!isString(item) || this.log.has(item) || this.pending.has(item)) return false;
    this.pending.add(item);
    this.news = true;
    return true;
  }

  receive(from, message) {
    const type = message?.type;
    if (type === 'transaction') {
      this.enqueue(message.transaction);
    } else if (type === 'votes' && Array.isArray(message.votes)) {
      for (const statement of message.votes) this.take(statement);
    } else if (type === 'commit') {
      this.onCommit(message);
    } else if (type === 'sync' && isCount(message.height)) {
      this.onSync(from, message.height);
    } else {
      this.take(message);
    }
  }

  /** Files a proposal or a vote. The rules are applied at the end of the timeslot. */
  take(statement) {
    if (!this.signed(statement) || statement.height < this.state.height) return;
    const { type, height, round, value, validRound, by } = statement;
    const isProposal = type === 'proposal' && isBatch(value) && by === this.leader(height, round)
      && Number.isInteger(validRound) && validRound >= -1 && validRound < round;
    const isVote = ['prevote', 'precommit'].includes(type) && (value === NIL || isBatch(value));
    if ((isProposal || isVote) && this.heard(height).add(statement)) this.news = true;
  }

  onCommit(commit) {
    const { height, round, value, votes } = commit;
    if (!isCount(height) || !isCount(round) || !isBatch(value) || !Array.isArray(votes)) return;
    if (height < this.state.height || this.commits.has(height)) return;
    const { bug } = this;
    const supports = (vote) => this.signed(vote, bug !== 'commit-unverified')
      && (vote.type === 'precommit' || (bug === 'commit-any-type' && vote.type === 'prevote'))
      && (vote.height === height || bug === 'commit-any-height')
      && vote.round === round
      && (same(vote.value, value) || (bug === 'commit-counts-nil' && vote.value === NIL));
    if (!this.isQuorum(votes.filter(supports), bug !== 'commit-duplicates')) return;
    this.commits.set(height, commit);
    this.news = true;
  }

  /** Gives a validator that has crashed all that it may have forgotten. */
  onSync(from, height) {
    const reply = (message) => this.out.send(message, [from]);
    for (const commit of this.chain.slice(height)) reply(commit);
    reply({ type: 'votes', votes: [...this.heard().statements.values()] });
    for (const transaction of this.pending) reply({ type: 'transaction', transaction });
  }

  tick(time) {
    this.time = time;
    if (this.restarted) this.out.send({ type: 'sync', height: this.state.height });
    this.restarted = false;
    const due = this.timers.filter(({ at }) => at <= time);
    this.timers = this.timers.filter(({ at }) => at > time);
    this.settle();
    for (const timer of due) {
      this.onTimeout(timer);
      this.settle();
    }
    if (this.dirty) this.out.store({ state: this.state, chain: this.chain });
    this.dirty = false;
  }

  onTimeout({ step, height, round }) {
    if (height !== this.state.height || round !== this.state.round) return;
    if (step === 'precommit') this.enter(round + 1);
    else if (step === this.state.step) this.vote(step === 'propose' ? 'prevote' : 'precommit', NIL);
  }

  /** Applies the rules until none has anything new to act on. */
  settle() {
    while (this.news) {
      this.news = false;
      const changed = [...this.heard().changed].sort((one, other) => one.arrival - other.arrival);
      if (this.tryDecide(changed) || this.trySkip(changed)) continue;
      const round = this.heard().round(this.state.round);
      if (this.state.step === 'propose' && this.tryPrevote()) continue;
      if (this.state.step === 'prevote' && this.tryPrecommit(round)) continue;
      this.awaitNextRound(round);
    }
  }

  tryDecide(rounds) {
    const { height } = this.state;
    const commit = this.commits.get(height);
    if (commit && this.isValid(commit.value)) {
      this.decide(commit);
      return true;
    }
    for (const round of rounds) {
      const value = this.winner(round, 'precommit');
      if (value === NIL) continue;
      const votes = round.votes('precommit', value);
      this.decide({ type: 'commit', height, round: round.number, value, votes });
      return true;
    }
    return false;
  }

  /** Skips to a later round that has a correct validator, and keeps the valid value up to date. */
  trySkip(rounds) {
    const { state } = this;
    for (const round of rounds) {
      if (round.number > state.round) {
        if (this.bug === 'skip-on-one' || 3 * this.stakeOf(round.signers) > this.total) {
          this.enter(round.number);
          return true;
        }
      } else if (round.number > state.valid.round) {
        this.updateValid(round);
      }
      this.heard().changed.delete(round);
    }
    return false;
  }

  updateValid(round) {
    const value = this.winner(round, 'prevote');
    if (value === NIL) return;
    this.state.valid = { round: round.number, value };
    this.dirty = true;
    // The faulty may have sent their votes to this validator alone.
    this.out.send({ type: 'votes', votes: round.votes('prevote', value) });
  }

  tryPrevote() {
    const { height, round, locked, proposed } = this.state;
    const heard = this.heard();
    // A height begins only once there is something to decide.
    if (this.pending.size > 0 || heard.rounds.size > 0 || round > 0) this.startTimer('propose');
    if (this.leader(height, round) === this.self && proposed < round) this.propose();
    for (const { value, validRound } of heard.round(round).byType.proposal) {
      const justified = validRound < 0 || this.bug === 'valid-round-unchecked'
        || this.isQuorum(heard.round(validRound).votes('prevote', value));
      if (!justified) continue;
      // The lock yields only to a quorum of prevotes that is at least as recent.
      const free = locked.round <= validRound || same(locked.value, value)
        || this.bug === 'no-lock';
      this.vote('prevote', free && this.isValid(value) ? value : NIL);
      return true;
    }
    return false;
  }

  propose() {
    const { round, valid } = this.state;
    const again = valid.value !== NIL && valid.round < round;
    if (!again && this.pending.size === 0) return;
    this.state.proposed = round;
    if (again) this.broadcast('proposal', { value: valid.value, validRound: valid.round });
    else this.broadcast('proposal', { value: [...this.pending], validRound: -1 });
  }

  tryPrecommit(round) {
    const value = this.winner(round, 'prevote');
    if (value !== NIL) this.state.locked = { round: round.number, value };
    if (value !== NIL || this.isQuorum(round.votes('prevote', NIL))) {
      this.vote('precommit', value);
      return true;
    }
    if (this.isQuorum(round.byType.prevote)) this.startTimer('prevote');
    return false;
  }

  awaitNextRound(round) {
    const votes = [...round.byType.precommit];
    if (!this.isQuorum(votes)) return;
    if (this.isFirst('relay')) this.out.send({ type: 'votes', votes });
    this.startTimer('precommit');
  }

  startTimer(step) {
    if (!this.isFirst(step)) return;
    const { height, round } = this.state;
    const at = this.time + TIMEOUTS[step] * this.delta + 1 + round;
    this.timers.push({ step, height, round, at });
  }

  vote(type, value) {
    this.state.step = type;
    this.broadcast(type, { value });
  }

  broadcast(type, fields) {
    const { height, round, signed } = this.state;
    const statement = { type, height, round, ...fields, by: this.self };
    signed.push(statement);
    this.dirty = true;
    this.take(statement);
    this.out.send(statement);
  }

  enter(round) {
    Object.assign(this.state, { round, step: 'propose' });
    this.dirty = this.news = true;
  }

  decide(commit) {
    this.chain.push(commit);
    for (const transaction of commit.value) {
      this.log.add(transaction);
      this.pending.delete(transaction);
    }
    this.out.report({ event: 'finalized', add: commit.value });
    this.out.send(commit);
    this.heights.delete(this.state.height);
    this.state = stateAt(this.state.height + 1);
    this.dirty = this.news = true;
  }
}

const [flag, bug, extra] = process.argv.slice(2);
if (flag !== undefined && (flag !== '--bug' || !Object.hasOwn(BUGS, bug) || extra !== undefined)) {
  console.error('usage: tendermint.js [--bug NAME], where NAME is one of');
  for (const [name, effect] of Object.entries(BUGS)) console.error(`  ${name}: ${effect}`);
  process.exit(2);
}
const hello = { roles: ['node'], signer: 'by', durable: true, stakes: true };
serve(hello, (start, out) => new Validator(start, out, bug));
