----------------------------- MODULE MCHotStuff -----------------------------
(* The values that the .cfg files choose from, and HotStuff's variants. *)
EXTENDS HotStuffRefinement, Coverage, Symmetry

CONSTANT N

EqualStakes == [p \in 1..N |-> 1]
HeadCount(processes) == Cardinality(processes) \* Weight under EqualStakes, only faster
Thirds == <<1, 3>>

EveryDetail == <<position, lockedView, signed>>

(* A process's ballots fix its position and lock, and processes of equal stake are interchangeable. *)
Anonymous == Bag([p \in Correct |-> <<Stake[p], signed[p]>>])

DecidedBlocks == Certified("commit")

Covered ==
    /\ Fired(last'.action)
    /\ Reached("fork", last'.action = "Commit" /\ Forks' # {})
    /\ Reached("decided child", last'.action = "Commit" /\ \E block \in Certified("commit")' : Len(block) > 1)

-----------------------------------------------------------------------------
(***************************************************************************)
(* A narrower adversary, for three views. It goes view by view, and makes  *)
(* one QC at a time, from no more correct votes than that takes. Those who *)
(* pre-commit a block commit it next. It proposes "y" only beside an "x"   *)
(* that was voted for. So it leaves out votes that complete no QC, which   *)
(* only bind their signers under the right rules, and may not under others.*)
(***************************************************************************)
AllSigned == UNION {signed[p] : p \in Correct}

IsSibling(a, b) == View(a) = View(b) /\ SubSeq(a, 1, Len(a) - 1) = SubSeq(b, 1, Len(b) - 1)

QCByQC ==
    \E all \in {AllSigned} :
    \E open \in {{ballot \in all : ~IsQuorum(PossibleSigners(ballot), Proc)}},
       owed \in {{Ballot("commit", ballot.block) : ballot \in {ballot \in all : ballot.phase = "pre-commit"}} \ all} :
        /\ Next
        /\ LET ballot == last'.ballot
               block == ballot.block
           IN TRUE = /\ IF open # {} THEN ballot \in open ELSE IF owed # {} THEN ballot \in owed ELSE ballot \notin all
                     /\ ballot.phase = "commit" => Ballot("pre-commit", block) \in signed[last'.by]
                     /\ \A other \in all : View(other.block) <= View(block)
                     /\ block[Len(block)].value = "x" \/ \E other \in all : IsSibling(other.block, block)

-----------------------------------------------------------------------------
LockNeverBinds(locked, parentView) == TRUE
AmnesiaNeverProven(commitView, parentView) == FALSE

(* These differ from the right rules only from the third view on. *)
AnyQCUnlocks(locked, parentView) == locked = 0 \/ parentView > 0
AmnesiaOnlyOnGenesis(commitView, parentView) == parentView = 0
=============================================================================
