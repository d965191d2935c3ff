'use strict';
// Logs and stake (docs/formats.md, "Common terms").

/** Whether two logs differ somewhere before one of them ends. */
function conflict(a, b) {
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i -= 1) if (a[i] !== b[i]) return true;
  return false;
}

const isPrefix = (prefix, log) => prefix.length <= log.length && !conflict(prefix, log);

/** Every prefix, from the empty log to the log itself. */
const prefixesOf = (log) => Array.from({ length: log.length + 1 }, (_, n) => log.slice(0, n));

/** The longest of some logs, or undefined if there are none. */
const longest = (logs) => logs.toSorted((a, b) => b.length - a.length)[0];

const isMember = (id, members) => members.some((member) => member.id === id);

const areDistinct = (ids) => new Set(ids).size === ids.length;

const totalStake = (members) => members.reduce((sum, member) => sum + member.stake, 0);

/** Summing over the members, not the ids, counts nobody twice and no stranger at all. */
const stakeOf = (ids, members) => totalStake(members.filter(({ id }) => ids.includes(id)));

const isMajority = (ids, members) => 2 * stakeOf(ids, members) > totalStake(members);

/** The longest candidate that a majority's logs extend, given `signed` as [{ by, log }]. */
function longestSupported(candidates, signed, members) {
  const supporters = (prefix) => signed.filter(({ log }) => isPrefix(prefix, log));
  return longest(candidates.filter((log) => isMajority(signersOf(supporters(log)), members)));
}

const signersOf = (messages) => messages.map((message) => message.by);

module.exports = {
  isPrefix, conflict, prefixesOf, longest, longestSupported,
  isMember, areDistinct, signersOf, totalStake, stakeOf, isMajority,
};
