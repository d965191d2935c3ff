// What a reader who has not seen the manual needs to be told.

const TERMS = [
  [/[Vv]ariant/, "variant", "The protocol with a wrong rule, which the checks should catch."],
  [/printed|weakened/, "origin", "A variant's rule is printed in the paper, left unspecified by it, a partial repair, or weakened on purpose."],
  [/leaders? [FC]\b/, "leaders F, C", "Whether the leader of each view is faulty or correct."],
  [/bluffs/, "bluffs", "The faulty also try false certificates and an unjustified genesis."],
  [/the guarantee/, "the guarantee", "The protocol's basic assumptions on faults and delays."],
  [/\(pad\)|unfork:pad/, "(pad), unfork:pad1", "An entry that a leader makes up to fill a block. It is no client's."],
  [/\btwin\b/, "twin", "One of two copies of a faulty node, which run side by side with the same keys."],
  [/\bf\*/, "f, f*", "With up to f faulty there is no fork. With up to f* a fork is repaired."],
  [/alive but corrupt/, "alive but corrupt", "The faulty try to fork the ledger, but go on voting."],
  [/linger/, "lingering", "A few logs survive the blocking, too few to go on with, which delays the recovery."],
  [/1-late/, "1-late", "The adversary knows all that happened up to the start of the previous round."],
  [/\bTLC\b|model check/, "model, TLC", "A model is the protocol's specification at a small, fixed size. The model checker TLC visits its states."],
  [/not promised/, "not promised", "The run is outside that property's assumptions, so to break it is no fault."],
  [/undecided/, "undecided", "The check ended before it could tell, or lacked the facts."],
  [/genesis/, "genesis", "The ledger from which the protocol starts, or starts again after a recovery."],
  [/strongly final/, "strongly final", "Final for so long that a recovery must keep it."],
  [/\bQC\b|-QC/, "QC", "A quorum certificate: enough signed votes for one thing."],
  [/Δ(?!\*)/, "Δ", "The longest delay of a message while the network is timely."],
  [/Δ\*/, "Δ*", "A generous bound on the delay of messages, which a recovery relies on."],
  [/\bGST\b/, "GST", "The time from which the network is timely."],
  [/ρ_C/, "ρ_C", "The least share of the stake that must be faulty to cause a fork."],
  [/ρ_L/, "ρ_L", "The least share of the stake that must be faulty to halt the ledger."],
  [/bookmark/, "bookmark", "The ledger that a validator would bring to a recovery."],
  [/witness/, "witness", "The signatures that show a ledger to be final in the inner protocol."],
  [/\buseful\b/, "blocked, useful", "A blocked server is cut off for a round. A useful one is not blocked, and has a log."],
  [/precommit|prevote/, "prevote, precommit", "A validator's first and second vote in a round. Precommits of over two thirds of the power commit a block."]];

/** Those that the page uses, at any moment, with their meanings. */
function termsIn(data, page) {
  const text = [page.textContent, ...data.run?.texts ?? []].join("\n");
  return TERMS.filter(([use]) => use.test(text)).map(([, ...row]) => row);
}
