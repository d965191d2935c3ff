--------------------------- MODULE ShownTendermint --------------------------
(* What follows from the votes, as an implementation is compared with it. *)
EXTENDS Tendermint, ShownVotes

Outcome ==
    LET decided == {block \in Blocks : Commits(block) # {}}
    IN ShownOutcome(signed, Incriminating, decided, {fork \in SUBSET decided : Cardinality(fork) = 2})
=============================================================================
