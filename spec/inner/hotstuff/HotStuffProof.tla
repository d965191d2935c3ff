--------------------------- MODULE HotStuffProof ----------------------------
(***************************************************************************)
(* The theorems are about any two decisions, of which the first is not of  *)
(* a later view. These are constants, about which nothing else is assumed. *)
(***************************************************************************)
EXTENDS AbsHotStuff

CONSTANTS First, Second

Types == ProtocolTypes /\ First \in [block : Log, quorum : Quorums] /\ Second \in [block : Log, quorum : Quorums]

TypedSpec == Spec /\ []Types

FirstIsNoLater == View(First.block) <= View(Second.block)
ASSUME FirstIsNoLater

(* Of any set of natural numbers one is the least. This set has the second block. *)
SomeViewIsLeast ==
    LET later == {b \in Log : IsPrefix(b, Second.block) /\ View(b) >= View(First.block)}
    IN \E a \in later : \A b \in later : View(a) <= View(b)
ASSUME SomeViewIsLeast

Committed(decision) == Ballot("commit", decision.block)

-----------------------------------------------------------------------------
BallotsAreBehind ==
    \A p \in Node : \A a \in signed[p] :
        /\ View(a.block) > 0
        /\ position[p] >= 3 * View(a.block) + IF a.phase = "prepare" THEN 0 ELSE IF a.phase = "pre-commit" THEN 1 ELSE 2
        /\ a.phase = "commit" => lockedView[p] >= View(a.block)

NobodyIncriminated == \A p \in Node : \A a, b \in signed[p] : ~Incriminating(a, b)

LaterPhasesArePrepared ==
    IsBelowBound => \A p \in Node : \A a \in signed[p] : a.phase # "prepare" => HasQC("prepare", a.block)

FirstMayCommit ==
    \A p \in Node : IsIn(p, First.quorum) => Committed(First) \in signed[p] \/ position[p] < 3 * View(First.block) + 2

NoRivalQC == \A b \in Log : View(b) = View(First.block) /\ HasQC("prepare", b) => b = First.block

(* While the first decision is possible, a block whose parent is not older descends from it. *)
LaterBlocksDescend ==
    IsBelowBound /\ FirstMayCommit /\ NoRivalQC =>
        \A p \in Node : \A a \in signed[p] :
            a.phase = "prepare" /\ ParentView(a.block) >= View(First.block) => IsPrefix(First.block, a.block)

Inv == BallotsAreBehind /\ NobodyIncriminated /\ LaterPhasesArePrepared /\ LaterBlocksDescend

-----------------------------------------------------------------------------
THEOREM InnerAgreement ==
    TypedSpec => [](IsBelowBound /\ Backs(First.quorum, Committed(First)) /\ Backs(Second.quorum, Committed(Second))
                  => IsPrefix(First.block, Second.block))

(* Each of the two ballots has a quorum, and these share rho_C of the stake by QuorumProof!QuorumsShareEnough. *)
THEOREM ForkConvicts ==
    ~Compatible(First.block, Second.block) => \E a \in Decision(First.block), b \in Decision(Second.block) : Incriminating(a, b)

THEOREM NoFalseAccusation == TypedSpec => []NobodyIncriminated
=============================================================================
