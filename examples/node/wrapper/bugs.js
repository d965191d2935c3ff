'use strict';
// The planted bugs, of which `--bug NAME` switches one on. They are variants of docs/wrapper.md.

const { parseArgs } = require('node:util');

const BUGS = {
  'unchecked-qc': 'a QC or finish-QC is valid whomever it removes',
  'guilty-genesis': 'condition (v) also asks for the genesis messages of the removed',
  'any-genesis': 'condition (vi) is dropped',
  'no-equivocation-wait': 'the finish vote follows the lock at once',
  'hearsay-recovery': 'any genesis message starts a recovery',
  'early-strong-finality': 'strong finality comes after half of its wait',
  'no-certificate-gossip': 'commit certificates are not passed on',
  'no-carry-over': 'pending transactions are lost at a restart',
};

const { bug } = parseArgs({ options: { bug: { type: 'string' } } }).values;

if (bug !== undefined && !Object.hasOwn(BUGS, bug)) {
  console.error(`There is no bug "${bug}". Choose from:`);
  for (const [name, change] of Object.entries(BUGS)) console.error(`  ${name}: ${change}`);
  process.exit(2);
}

module.exports = { bug };
