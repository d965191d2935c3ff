------------------------- MODULE RefineStrongCommit -------------------------
(* Module StrongCommit as an instance of AbsStrongCommit. *)
EXTENDS MCStrongCommit

VARIABLE votes

INSTANCE EndorsementLink WITH Log <- Blocks \cup {<<>>}

GhostInit == votes = {}

GhostNext ==
    votes' = votes \cup IF last'.action = "Vote" THEN {[by |-> last'.by, block |-> last'.block, marker |-> last'.marker]} ELSE {}

Linked ==
    /\ last.action = "Init" => HasSameThresholds
    /\ \A p \in Correct : endorsed[p] = {block \in Blocks : Abs!HasEndorsed(p, block)}
=============================================================================
