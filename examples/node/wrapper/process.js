'use strict';
// The role `process` (Algorithm 1): its logs, and the passage from one execution to the next.

const { isMember, isPrefix } = require('../logs');
const { bug } = require('./bugs');
const { unpack } = require('./messages');
const { Recovery } = require('./recovery');
const { Replica } = require('./replica');

class Process {
  constructor({ self, members, leaders, genesis, delta, deltaStar, ownBound }, out) {
    Object.assign(this, { self, leaders, delta, deltaStar, out });
    this.strongWait = (bug === 'early-strong-finality' ? 1 : 2) * ownBound;
    this.log = genesis;
    this.strongLog = genesis;
    this.since = genesis.map(() => 0);
    this.pool = new Set();
    this.early = [];
    this.startExecution(1, members, genesis);
  }

  // Lines 14 and 46.
  startExecution(execution, members, genesis) {
    Object.assign(this, { execution, members, genesis });
    const { self, leaders, delta, deltaStar, out } = this;
    this.replica = new Replica({ self, execution, members, genesis, delta, out });
    const { guilty } = this.replica;
    this.recovery = new Recovery({ self, execution, members, leaders, deltaStar, guilty, out });
    for (const statement of this.early.splice(0)) this.take(statement);
  }

  submit(transaction) {
    this.pool.add(transaction);
    this.out.send({ type: 'transaction', transaction });
  }

  receive(from, message) {
    for (const part of unpack(message)) {
      if (part.type === 'transaction') this.pool.add(part.transaction);
      else this.take(part);
    }
  }

  take(statement) {
    if (statement.execution > this.execution) this.early.push(statement);
    if (statement.execution !== this.execution || !isMember(statement.by, this.members)) return;
    this.replica.take(statement);
    this.recovery.take(statement);
  }

  // A timeslot goes on after a restart, since the next execution's messages may be here already.
  tick(now) {
    this.now = now;
    while (isMember(this.self, this.members)) {
      if (!this.recovery.hasBegun) this.execute();
      const resolution = this.recovery.hasBegun && this.recovery.step(now);
      if (!resolution) return;
      this.restart(resolution);
    }
  }

  // Lines 16-25.
  execute() {
    if (!this.replica.hasForked) this.replica.step(this.now, this.pool);
    if (this.replica.hasForked || (bug === 'hearsay-recovery' && this.recovery.claims.size > 0)) {
      this.beginRecovery();
      return;
    }
    if (this.replica.final.length > this.log.length) {
      this.setLog(this.replica.final);
      this.out.report({ event: 'finalized', log: this.log });
    }
    const settled = this.since.findLastIndex((time) => time <= this.now - this.strongWait) + 1;
    if (settled > this.strongLog.length && isPrefix(this.strongLog, this.log)) {
      this.strongLog = this.log.slice(0, settled);
      this.out.report({ event: 'strongly-finalized', log: this.strongLog });
    }
  }

  // Lines 18-19. What is rolled back is pending again.
  beginRecovery() {
    this.recovery.begin(this.now, this.log);
    for (const transaction of this.log.slice(this.genesis.length)) {
      if (!this.pool.has(transaction)) this.submit(transaction);
    }
    this.setLog(this.genesis);
    this.out.report({ event: 'recovery-began', guilty: [...this.replica.guilty] });
  }

  // Lines 44-47.
  restart({ removed, genesis }) {
    const members = this.members.filter(({ id }) => !removed.includes(id));
    if (bug === 'no-carry-over') this.pool.clear();
    this.setLog(genesis);
    this.out.report({ event: 'restarted', members: members.map(({ id }) => id), log: genesis });
    this.startExecution(this.execution + 1, members, genesis);
  }

  /** `since` tells for each entry from when the log has stood up to there. */
  setLog(log) {
    const changed = log.findIndex((transaction, i) => transaction !== this.log[i]);
    this.since = log.map((_, i) => (changed < 0 || i < changed ? this.since[i] : this.now));
    this.log = log;
  }
}

module.exports = { Process };
