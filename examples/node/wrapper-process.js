'use strict';
// The role `process`. The rule numbers are those of docs/lockstep/wrapper.md, "A tick".
//   unfork conform wrapper -- node wrapper-process.js

const { Execution } = require('./execution');
const { Party, serve } = require('./lockstep');
const { isPrefix, longest, signersOf } = require('./logs');

/** A proposal or a vote belongs to the execution of its resolution. */
function executionOf(message) {
  const { resolution } = message.proposal ?? message;
  return (resolution ?? message).execution;
}

class WrapperProcess extends Party {
  constructor({ self, members, leaders, genesis, rhoC, deltaStar, ownBound }) {
    super();
    this.self = self;
    this.deltaStar = deltaStar;
    this.ownBound = ownBound;
    this.execution = new Execution({ number: 1, members, genesis, leaders, rhoC });
    this.log = genesis;
    this.entryTimes = genesis.map(() => 0);
    this.strongLog = genesis;
    this.pool = new Set();
    this.requested = new Set();
    this.waiting = []; // messages for later executions
    this.recovery = null;
  }

  submit(transaction) {
    if (this.pool.has(transaction)) return;
    this.pool.add(transaction);
    this.send({ type: 'transaction', transaction });
  }

  // "Taking in".
  receive(message) {
    if (message.type === 'transaction') {
      this.submit(message.transaction);
    } else if (executionOf(message) > this.execution.number) {
      this.waiting.push(message);
    } else if (executionOf(message) === this.execution.number) {
      // A vote carries its proposal, and so can expose a leader that made two.
      if (message.type === 'vote') this.receive(message.proposal);
      if (this.execution.keep(message)) this.send(message);
    }
  }

  // What a party sends it has also received, at once.
  signAndSend(fields) {
    const message = { ...fields, by: this.self };
    this.send(message);
    this.execution.keep(message);
  }

  tick() {
    if (!this.recovery && !this.execution.hasFork()) this.requestPool();
    while (this.followFirstDueRule()) {
      // One rule can make another due, even an earlier one, so start again from the top.
    }
  }

  requestPool() {
    const { number, genesis } = this.execution;
    for (const transaction of this.pool) {
      if (genesis.includes(transaction) || this.requested.has(transaction)) continue;
      this.requested.add(transaction);
      this.send({ type: 'request', execution: number, transaction });
    }
  }

  // Each rule returns whether it was due.
  followFirstDueRule() {
    if (!this.recovery) return this.beginRecovery() || this.finalize() || this.stronglyFinalize();
    return this.fixParticipants() || this.followViewRule() || this.restart();
  }

  followViewRule() {
    const firstStart = this.recovery.began + 2 * this.deltaStar;
    if (this.now < firstStart) return false;
    const length = 8 * this.deltaStar;
    const view = 1 + Math.floor((this.now - firstStart) / length);
    const timeInView = (this.now - firstStart) % length;
    return this.propose(view, timeInView) || this.vote(view) || this.lock(view)
      || this.sendFinishVote(view);
  }

  // The common prefix keeps its times, so a rollback does not delay its strong finality.
  replaceLog(log) {
    const isCommon = (i) => isPrefix(log.slice(0, i + 1), this.log);
    this.entryTimes = log.map((_, i) => (isCommon(i) ? this.entryTimes[i] : this.now));
    this.log = log;
  }

  // Rule 1.
  beginRecovery() {
    if (!this.execution.hasFork()) return false;
    const { number, genesis } = this.execution;
    this.signAndSend({ type: 'genesis', execution: number, log: this.log });
    // What is rolled back goes into the pool, to be finalized again later.
    for (const transaction of this.log.slice(genesis.length)) this.submit(transaction);
    this.replaceLog(genesis);
    this.report('recovery-began', { guilty: this.execution.guilty() });
    this.recovery = {
      began: this.now, participants: null, proposedInView: 0, votedInView: 0, lock: null,
    };
    return true;
  }

  // Rule 2.
  finalize() {
    const log = longest(this.execution.kept('certificate').map((certificate) => certificate.log));
    if (!log || log.length <= this.log.length) return false;
    this.replaceLog(log);
    this.report('finalized', { log });
    return true;
  }

  // Rule 3. Times never decrease along the log, so the old entries are a prefix of it.
  stronglyFinalize() {
    const log = this.log.filter((_, i) => this.entryTimes[i] <= this.now - 2 * this.ownBound);
    if (log.length <= this.strongLog.length || !isPrefix(this.strongLog, log)) return false;
    this.strongLog = log;
    this.report('strongly-finalized', { log });
    return true;
  }

  // Rule 4. By now the genesis message of every correct process has arrived.
  fixParticipants() {
    const { began, participants } = this.recovery;
    if (participants || this.now < began + 2 * this.deltaStar) return false;
    this.recovery.participants = signersOf(this.execution.kept('genesis'));
    return true;
  }

  // Rule 5. Others may be locked on the latest QC, and would vote for nothing older.
  propose(view, timeInView) {
    if (this.execution.leaderOf(view) !== this.self) return false;
    if (timeInView !== 2 * this.deltaStar || this.recovery.proposedInView === view) return false;
    this.recovery.proposedInView = view;
    const [qc] = this.execution.qcs()
      .filter(({ proposal }) => proposal.view < view)
      .sort((a, b) => b.proposal.view - a.proposal.view); // stable: the first stays first
    const resolution = qc ? qc.proposal.resolution : this.execution.freshResolution();
    if (resolution) this.signAndSend({ type: 'proposal', view, resolution, qc });
    return true;
  }

  // Rule 6.
  vote(view) {
    const proposals = this.execution.proposalsOf(view);
    if (this.recovery.votedInView === view || proposals.length !== 1) return false;
    if (!this.deservesVote(proposals[0])) return false;
    this.recovery.votedInView = view;
    this.signAndSend({ type: 'vote', proposal: proposals[0] });
    return true;
  }

  deservesVote(proposal) {
    const { resolution, qc } = proposal;
    const { lock, participants } = this.recovery;
    if (!this.execution.isValid(resolution)) return false;
    if (this.execution.hasSoundQc(proposal)) return !lock || qc.proposal.view >= lock.view;
    // A leader that could leave out participants could choose a shorter genesis.
    const accountedFor = [...resolution.removed, ...signersOf(resolution.justification)];
    return !lock && participants.every((id) => accountedFor.includes(id));
  }

  // Rule 7.
  lock(view) {
    if (this.recovery.lock?.view === view) return false;
    const qc = this.execution.qcs().find(({ proposal }) => proposal.view === view);
    if (!qc) return false;
    const finishAt = this.now + 2 * this.deltaStar;
    this.recovery.lock = { view, resolution: qc.proposal.resolution, finishAt };
    return true;
  }

  // Rule 8. The wait gives a second proposal, on which others may have locked, time to arrive.
  sendFinishVote(view) {
    const { lock } = this.recovery;
    if (lock?.view !== view || lock.finishAt !== this.now) return false;
    if (this.execution.proposalsOf(view).length > 1) return false;
    lock.finishAt = null;
    this.signAndSend({ type: 'finish-vote', resolution: lock.resolution });
    return true;
  }

  // Rule 9.
  restart() {
    const resolution = this.execution.finishedResolution();
    if (!resolution) return false;
    this.execution = this.execution.next(resolution);
    this.replaceLog(resolution.genesis);
    this.recovery = null;
    this.requested.clear();
    const members = this.execution.members.map(({ id }) => id);
    this.report('restarted', { members, log: this.log });
    for (const message of this.waiting.splice(0)) this.receive(message);
    return true;
  }
}

serve({ process: (start) => new WrapperProcess(start) });
