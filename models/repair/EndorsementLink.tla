--------------------------- MODULE EndorsementLink --------------------------
(* What the refinements of modules Repair and StrongCommit share. *)
EXTENDS Endorsement

CONSTANT Log
VARIABLES votes, strong

Abs == INSTANCE StrongCommitProof WITH
    Node <- Correct, Group <- SUBSET Proc, Everyone <- Proc, IsIn <- LAMBDA p, Q : p \in Q,
    Quorums <- {Q \in SUBSET Proc : Faulty \subseteq Q /\ Cardinality(Q) >= StrongQuorum(0)},
    Empty <- <<>>, Length <- Len, One <- Min(Correct), Other <- Min(Correct), Ancestor <- <<>>

Thresholds == INSTANCE QuorumLink WITH Weight <- Cardinality, RhoC <- <<1, 3>>

HasSameThresholds == \A removed \in 0..N : StrongQuorum(removed) = Thresholds!In({}, {})!StrongQuorum(removed)
=============================================================================
