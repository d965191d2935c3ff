'use strict';
// The planted bugs, of which `--bug NAME` switches one on. They are variants of docs/gadget.md.

const { parseArgs } = require('node:util');

const BUGS = {
  'short-client-wait': 'a client waits 3Δ − 1',
  'no-client-gossip': 'clients do not pass witnesses on',
  'no-freeze': 'a ledger is taken even if a conflicting one was seen',
  'stale-instance': 'the waits of the old instance outlive a recovery',
  'longest-bookmark': 'the longest bookmark is the genesis, whoever sent it',
  'bookmark-set': 'equal bookmarks count once',
  'short-broadcast': 'Dolev-Strong is one round short',
  'repeated-genesis': 'a client counts genesis messages, not validators',
  'pending-dropped': 'pending transactions are not carried over',
};

const { bug } = parseArgs({ options: { bug: { type: 'string' } } }).values;

if (bug !== undefined && !Object.hasOwn(BUGS, bug)) {
  console.error(`There is no bug "${bug}". Choose from:`);
  for (const [name, change] of Object.entries(BUGS)) console.error(`  ${name}: ${change}`);
  process.exit(2);
}

module.exports = { bug };
