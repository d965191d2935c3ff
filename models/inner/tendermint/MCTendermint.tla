---------------------------- MODULE MCTendermint ----------------------------
(* The values that the .cfg files choose from, and Tendermint's variants. *)
EXTENDS TendermintRefinement, Coverage

CONSTANT N

EqualStakes == [p \in 1..N |-> 1]
HeadCount(processes) == Cardinality(processes) \* Weight under EqualStakes, only faster
UnequalStakes == <<2, 2, 2, 4>>
Thirds == <<1, 3>>
Half == <<1, 2>>

EveryDetail == <<position, lockedRound, signed>>

(* A process's ballots fix its position and lock, and processes of equal   *)
(* stake are interchangeable. So only how many have signed what matters.   *)
Anonymous ==
    {<<Stake[p], signed[p], Cardinality({q \in Correct : Stake[q] = Stake[p] /\ signed[q] = signed[p]})>> :
        p \in Correct}

Covered ==
    /\ Fired(last'.action)
    /\ Reached("fork", last'.action = "Precommit" /\ ReachesRhoC(Faulty, Proc) /\ (\A x \in Blocks : Commits(x) # {})')

-----------------------------------------------------------------------------
LockNeverBinds(locked, validRound) == TRUE
AmnesiaNeverProven(precommitRound, validRound) == FALSE
AmnesiaWhateverTheValidRound(precommitRound, validRound) == TRUE

(* A correct process may precommit on both sides of a fork, so this is no proof of guilt. *)
PrecommittedBoth(c, d) == ProvenBy(c, d, LAMBDA a, b : a.kind = "precommit" /\ b.kind = "precommit")
=============================================================================
