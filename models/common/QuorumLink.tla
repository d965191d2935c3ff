----------------------------- MODULE QuorumLink -----------------------------
(* Module QuorumProof, where the sets that it calls A and Members are `some` and `all`. *)
EXTENDS Integers

CONSTANTS Proc, Weight(_), RhoC, MostFaulty

In(some, all) ==
    INSTANCE QuorumProof WITH
        T <- 0, StakeOf <- LAMBDA r : IF r.b \/ r.c THEN 0 ELSE Weight({p \in Proc : (p \in some) = r.a /\ (p \in all) = r.d})

Some == In({}, {})!A
All == In({}, {})!Members
=============================================================================
