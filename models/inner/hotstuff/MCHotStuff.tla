----------------------------- MODULE MCHotStuff -----------------------------
(* The values that the .cfg files choose from, and HotStuff's variants. *)
EXTENDS HotStuff, Coverage, Symmetry

CONSTANT N

EqualStakes == [p \in 1..N |-> 1]
HeadCount(processes) == Cardinality(processes) \* Weight under EqualStakes, only faster
Thirds == <<1, 3>>

(* A process's ballots fix its position and lock, and with equal stakes all are interchangeable. *)
Anonymous == Bag(signed)

Covered ==
    /\ Fired(last'.action)
    /\ Reached("fork", last'.action = "Commit" /\ Forks' # {})
    /\ Reached("decided child", last'.action = "Commit" /\ \E block \in Certified("commit")' : Len(block) > 1)

-----------------------------------------------------------------------------
LockNeverBinds(locked, parentView) == TRUE
AmnesiaNeverProven(commitView, parentView) == FALSE
=============================================================================
