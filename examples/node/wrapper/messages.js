'use strict';
// The shapes of the wrapper's messages: a transaction, a signed statement, or a bundle of those.

const { is, isNatural, isString, isLog, listOf, record } = require('../statements');

const signed = (type, fields) => (
  record({ type: is(type), execution: isNatural, by: isNatural, ...fields })
);

const isSet = (ids) => listOf(isNatural)(ids) && ids.every((id, i) => i === 0 || ids[i - 1] < id);

const resolution = record({ removed: isSet, genesis: isLog });
const genesis = signed('genesis', { log: isLog });
const vote = signed('vote', { view: isNatural, resolution });

const SHAPES = new Map(Object.entries({
  transaction: record({ type: is('transaction'), transaction: isString }),
  // The inner protocol.
  block: signed('block', { view: isNatural, source: isNatural, log: isLog }),
  prepare: signed('prepare', { view: isNatural, source: isNatural, log: isLog }),
  commit: signed('commit', { view: isNatural, log: isLog }),
  // Recovery. A fresh proposal has a justification, and a repeated one a QC.
  genesis,
  proposal: signed('proposal', {
    view: isNatural, resolution, justification: listOf(genesis), qc: listOf(vote),
  }),
  vote,
  'finish-vote': signed('finish-vote', { resolution }),
}));

const isWellFormed = (value) => SHAPES.get(value?.type)?.(value) ?? false;

/** Carries a certificate, a QC or a proof of guilt. */
const bundle = (statements) => ({ type: 'bundle', statements });

/** The well-formed parts of whatever arrived. */
function unpack(message) {
  const isBundle = message?.type === 'bundle' && Array.isArray(message.statements);
  return (isBundle ? message.statements : [message]).filter(isWellFormed);
}

module.exports = { bundle, unpack };
