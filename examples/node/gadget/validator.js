'use strict';
// The role `validator` (Algorithm 2, lines 1-13).

const { isMember, longest, longestSupported } = require('../logs');
const { keyOf } = require('../statements');
const { Broadcast } = require('./broadcast');
const { bug } = require('./bugs');
const { Party } = require('./party');
const { Replica } = require('./replica');

const INNER_TYPES = new Set(['proposal', 'vote', 'certificate', 'commit']);

class Validator extends Party {
  constructor(start, out) {
    super(start, out, { wait: start.delta, ledgerEvent: 'bookmarked' });
    this.self = start.self;
    this.now = 0;
    this.pool = new Set();
    this.startReplica();
  }

  submit(transaction) {
    this.pool.add(transaction);
  }

  // `protocol` is the inner protocol, or in a recovery the broadcast; a removed validator has none.
  take(message) {
    this.protocol?.take(message, this.now);
  }

  // Those who heard the announcement first also restart first.
  isEarly(message) {
    const awaitsRestart = this.recovering && message.instance === this.instance;
    return super.isEarly(message) || (awaitsRestart && INNER_TYPES.has(message.type));
  }

  takeWitness(witness) {
    if (this.protocol) super.takeWitness(witness);
  }

  step() {
    if (this.recovering && this.protocol?.endsAt === this.now) this.endRecovery();
    if (!this.recovering) this.protocol.step(this.now, this.pool, this.ledger);
  }

  startReplica() {
    const onWitness = (witness) => this.takeWitness(witness);
    this.protocol = new Replica(this.context(), this.ledger, onWitness);
  }

  // Lines 5-6.
  beginRecovery() {
    const remains = isMember(this.self, this.members);
    this.protocol = remains ? new Broadcast(this.context(), this.ledger) : undefined;
  }

  // Lines 8-11.
  endRecovery() {
    const delivered = this.protocol.delivered();
    const bookmarks = delivered.map(({ by, log }) => ({ origin: by, log }));
    this.out.report({ event: 'delivered', bookmarks });
    const genesis = this.chooseGenesis(delivered);
    this.out.send({ type: 'genesis', instance: this.instance, by: this.self, log: genesis });
    if (bug === 'pending-dropped') this.pool.clear();
    this.restart(genesis);
    this.startReplica();
    this.deliverEarly();
  }

  // Lines 8-9, by stake. Only a faulty majority leaves no bookmark with enough support.
  chooseGenesis(bookmarks) {
    const logs = bookmarks.map(({ log }) => log);
    if (bug === 'longest-bookmark') return longest(logs) ?? this.ledger;
    const counted = bug === 'bookmark-set'
      ? [...new Map(bookmarks.map((bookmark) => [keyOf(bookmark.log), bookmark])).values()]
      : bookmarks;
    return longestSupported(logs, counted, this.members) ?? this.ledger;
  }

  /** What a protocol among the validators needs. The clients hear none of it. */
  context() {
    const { self, members, instance, delta, now } = this;
    const peers = members.map(({ id }) => id).filter((id) => id !== self);
    const send = (message) => this.out.send(message, peers);
    return { self, members, instance, delta, began: now, send };
  }
}

module.exports = { Validator };
