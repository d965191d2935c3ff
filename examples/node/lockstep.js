'use strict';
// The line protocol of `unfork conform` (docs/formats.md, "Lockstep").

const readline = require('node:readline');

/** A party reacts to inputs; what it does is collected until the next tick asks for it. */
class Party {
  now = 0;
  #sent = [];
  #events = [];

  // A role overrides the inputs that it cares about.
  receive(message) {}
  submit(transaction) {}
  announce(message) {}
  tick() {}

  send(message) {
    this.#sent.push(message);
  }

  report(event, fields) {
    this.#events.push({ event, ...fields });
  }

  endTimeslot(time) {
    this.tick();
    // An input belongs to the timeslot of the next tick, so the clock moves on already.
    this.now = time + 1;
    return { time, send: this.#sent.splice(0), events: this.#events.splice(0) };
  }
}

/** Talks to the oracle. `roles` maps each role to a function from a `start` line to a Party. */
function serve(roles) {
  let party;
  const answer = (object) => process.stdout.write(`${JSON.stringify(object)}\n`);
  readline.createInterface({ input: process.stdin }).on('line', (text) => {
    const line = JSON.parse(text);
    if (line.input === 'hello') answer({ roles: Object.keys(roles) });
    else if (line.input === 'start') party = roles[line.role](line);
    else if (line.input === 'receive') party.receive(line.message);
    else if (line.input === 'submit') party.submit(line.transaction);
    else if (line.input === 'announce') party.announce(line.message);
    else if (line.input === 'tick') answer(party.endTimeslot(line.time));
  });
}

// The lists that the docs call sets. In all others, such as logs and signers, order matters.
const SET_FIELDS = new Set([
  'backers', 'bookmarks', 'guilty', 'justification', 'members', 'removed', 'voters',
]);

/** A string that is equal for equal messages or events ("What is compared"). */
function keyOf(value, field) {
  if (Array.isArray(value)) {
    const items = value.map((item) => keyOf(item));
    return `[${SET_FIELDS.has(field) ? items.sort() : items}]`;
  }
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const present = Object.keys(value).filter((name) => (value[name] ?? false) !== false);
  return `{${present.sort().map((name) => `"${name}":${keyOf(value[name], name)}`)}}`;
}

const same = (a, b) => keyOf(a) === keyOf(b);

module.exports = { Party, serve, keyOf, same };
