---------------------------- MODULE RefineRepair ----------------------------
(* Module Repair as an instance of AbsStrongCommit. *)
EXTENDS MCRepair

(* The steps quantify over no logs, so these serve only to test the assumptions. *)
SomeBranches == UNION {[1..height -> {1, 2}] : height \in 0..2}

INSTANCE EndorsementLink WITH Log <- SomeBranches, votes <- UNION {VotesBy(p) : p \in Correct}

GhostInit == TRUE
GhostNext == TRUE

Linked ==
    \A p \in Correct : \A vote \in VotesBy(p) : \A block \in Prefixes(vote.block) : Endorses(vote, block) = Abs!Endorses(vote, block)
=============================================================================
