'use strict';
// Signed statements (docs/programs.md, "signer"): checking their shape, and counting them.

const is = (expected) => (value) => value === expected;

const isNatural = (value) => Number.isSafeInteger(value) && value >= 0;

const isString = (value) => typeof value === 'string';

const listOf = (isItem) => (value) => Array.isArray(value) && value.every(isItem);

const isLog = listOf(isString);

/** An object with these fields and no other, so one that is marked `forged` never passes. */
function record(fields) {
  const checks = Object.entries(fields);
  return (value) => typeof value === 'object' && value !== null
    && checks.every(([name, check]) => check(value[name]))
    && Object.keys(value).length === checks.length;
}

const keyOf = (...parts) => JSON.stringify(parts);

/** Statements grouped by what they say, with one of each signer in a group. */
class Tally {
  groups = new Map();

  /** The statement's group, or undefined if it held one of this signer already. */
  add(key, statement) {
    const group = this.groups.get(key) ?? [];
    if (group.some(({ by }) => by === statement.by)) return undefined;
    this.groups.set(key, [...group, statement]);
    return this.groups.get(key);
  }
}

module.exports = { is, isNatural, isString, isLog, listOf, record, keyOf, Tally };
