'use strict';
// The inner protocol: synchronous, and safe and live below half of the stake. It is close to
// Sync HotStuff, with whole logs as blocks, and with views of 4Δ that follow the clock:
//
//   0    lock on the view of the highest certificate, which is a majority of votes
//   Δ    the leader, who by now knows every correct lock, extends its highest certificate
//   ≤2Δ  vote for the first proposal, if its parent is not below the lock
//   3Δ   commit the view's certificate, unless the leader has equivocated
//
// Proposals and certificates are passed on. So if a correct member commits, no correct one voted
// for a rival, and all lock on its certificate. A majority of commits is a witness.
// Each counts views from its own restart, so Δ must also cover the time between their restarts.

const { areDistinct, isMajority, isMember, isPrefix, signersOf } = require('../logs');
const { keyOf, Tally } = require('../statements');

/** Whether a majority has signed statements that all agree with `claim`. */
function certifies(statements, claim, members) {
  const says = ({ instance, view, log }) => keyOf(instance, view, log);
  const expected = says(claim);
  return statements.every((statement) => says(statement) === expected)
    && isMajority(signersOf(statements), members);
}

/** A log with a repeat could become a genesis, which no valid proposal would then extend. */
const isWitness = (witness, members) => (
  areDistinct(witness.log) && certifies(witness.commits, witness, members)
);

class Replica {
  constructor(context, genesis, onWitness) {
    Object.assign(this, context, { genesis, onWitness });
    this.highest = { view: 0, log: genesis, votes: [] };
    this.view = 0;
    this.commits = new Tally();
  }

  take(message, now) {
    this.keepTime(now);
    if (message.type === 'certificate') this.takeCertificate(message.votes);
    if (!isMember(message.by, this.members)) return;
    if (message.type === 'commit') this.takeCommit(message);
    if (message.view !== this.view) return;
    if (message.type === 'proposal') this.takeProposal(message);
    if (message.type === 'vote') this.takeVote(message);
  }

  step(now, pool, ledger) {
    this.keepTime(now);
    if (this.elapsed === 0) this.lock = this.highest.view;
    if (this.elapsed === this.delta && this.leader === this.self) this.propose(pool, ledger);
    if (this.elapsed <= 2 * this.delta) this.vote();
    if (this.elapsed === 3 * this.delta) this.commit();
  }

  keepTime(now) {
    const length = 4 * this.delta;
    const view = Math.floor((now - this.began) / length) + 1;
    this.elapsed = (now - this.began) % length;
    this.now = now;
    if (view === this.view) return;
    this.view = view;
    this.leader = this.members[(view - 1) % this.members.length].id;
    this.proposals = new Map();
    this.votes = new Tally();
    this.voted = false;
  }

  propose(pool, ledger) {
    const log = [...new Set([...this.highest.log, ...pool])];
    if (log.length <= ledger.length) return;
    this.sign('proposal', { view: this.view, log, parent: this.highest.votes });
  }

  takeProposal(proposal) {
    const key = keyOf(proposal.log);
    if (proposal.by !== this.leader || this.proposals.size === 2 || this.proposals.has(key)) return;
    this.proposals.set(key, proposal);
    if (proposal.by !== this.self) this.send(proposal);
  }

  vote() {
    if (this.voted || this.proposals.size !== 1) return;
    this.voted = true;
    const [{ view, log, parent }] = this.proposals.values();
    const base = parent[0] ?? { view: 0, log: this.genesis };
    if (parent.length > 0 && !this.isCertificate(parent)) return;
    if (base.view < this.lock || !isPrefix(base.log, log) || !areDistinct(log)) return;
    this.sign('vote', { view, log });
  }

  takeVote(vote) {
    this.takeCertificate(this.votes.add(keyOf(vote.log), vote) ?? []);
  }

  takeCertificate(votes) {
    if (!(votes[0]?.view > this.highest.view) || !this.isCertificate(votes)) return;
    this.highest = { view: votes[0].view, log: votes[0].log, votes };
    this.send({ type: 'certificate', instance: this.instance, votes });
  }

  isCertificate(votes) {
    const [{ instance, view }] = votes;
    return instance === this.instance && view <= this.view
      && certifies(votes, votes[0], this.members);
  }

  commit() {
    const { view, log } = this.highest;
    if (view === this.view && this.proposals.size === 1) this.sign('commit', { log });
  }

  takeCommit(commit) {
    const commits = this.commits.add(keyOf(commit.log), commit) ?? [];
    if (!isMajority(signersOf(commits), this.members)) return;
    this.onWitness({ type: 'witness', instance: this.instance, log: commit.log, commits });
  }

  sign(type, fields) {
    const statement = { type, instance: this.instance, by: this.self, ...fields };
    this.send(statement);
    this.take(statement, this.now);
  }
}

module.exports = { Replica, isWitness };
