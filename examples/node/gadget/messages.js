'use strict';
// The shapes of the gadget's messages. Whatever has a `by` is signed.

const { is, isNatural, isLog, listOf, record } = require('../statements');

const message = (type, fields) => record({ type: is(type), instance: isNatural, ...fields });
const signed = (type, fields) => message(type, { by: isNatural, ...fields });

const vote = signed('vote', { view: isNatural, log: isLog });
const commit = signed('commit', { log: isLog });

const SHAPES = new Map(Object.entries({
  // An empty `parent` stands for the genesis.
  proposal: signed('proposal', { view: isNatural, log: isLog, parent: listOf(vote) }),
  vote,
  certificate: message('certificate', { votes: listOf(vote) }),
  commit,
  witness: message('witness', { log: isLog, commits: listOf(commit) }),
  bookmark: signed('bookmark', { log: isLog }),
  // The broadcast checks `chain`, which is a bookmark or a relay, one signature at a time.
  relay: signed('relay', { chain: Boolean }),
  genesis: signed('genesis', { log: isLog }),
}));

const isWellFormed = (value) => SHAPES.get(value?.type)?.(value) ?? false;

module.exports = { isWellFormed };
