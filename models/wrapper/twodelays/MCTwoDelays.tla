----------------------------- MODULE MCTwoDelays ----------------------------
(* The adversary and the reductions are those of module MCWrapper. *)
EXTENDS TwoDelays, MCWrapper

BothCovered ==
    /\ Covered
    /\ Reached("a delay past the smaller bound", \E m \in DOMAIN inFlight : inFlight[m] > MaxDelay)
    /\ Reached("rollback at stake before GST", Restarts(1) /\ SomeLogSettled /\ ~timely)
    /\ Reached("GST during a recovery", last'.action = "Stabilize" /\ \E p \in Correct : state[p].recovering)
    /\ Reached("GST after a recovery, with a transaction pending",
               last'.action = "Stabilize" /\ \E tx \in Transactions : Missing(tx) /\ \A p \in Correct : Exec(state[p]) = 2)

-----------------------------------------------------------------------------
(* Each puts one of the two bounds in the place of the other. *)
ShortView == 8 * MaxDelay
ShortStrongWait(p) == 2 * MaxDelay
LongBound == Delta
=============================================================================
