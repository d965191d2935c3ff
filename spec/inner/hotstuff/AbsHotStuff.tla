---------------------------- MODULE AbsHotStuff -----------------------------
(***************************************************************************)
(* Module HotStuff for any number of processes, views and blocks. A block  *)
(* is its branch, and so a Log. A quorum is known only by its correct      *)
(* members, since the faulty sign everything.                              *)
(***************************************************************************)
EXTENDS AbsLogs

CONSTANTS
    Node,        \* the correct processes
    Group,       \* the sets of processes
    Quorums,
    IsIn(_, _),  \* a correct process in a group
    View(_),
    Parent(_)    \* the genesis has the view 0, and is its own parent

VARIABLES position, lockedView, signed

vars == <<position, lockedView, signed>>

Ballots == [phase : {"prepare", "pre-commit", "commit"}, block : Log]

ProtocolTypes ==
    /\ LogTypes
    /\ Quorums \subseteq Group
    /\ \A p \in Node, Q \in Group : IsIn(p, Q) \in BOOLEAN
    /\ \A block \in Log : View(block) \in Nat
    /\ \A block \in Log : Parent(block) \in Log
    /\ position \in [Node -> Int]
    /\ lockedView \in [Node -> Int]
    /\ signed \in [Node -> SUBSET Ballots]

ParentView(block) == View(Parent(block))

ViewsGrow ==
    /\ \A a, b \in Log : b = Parent(a) => IsPrefix(b, a) /\ (View(a) > 0 => View(b) < View(a))
    /\ \A a, b \in Log : View(a) = 0 => IsPrefix(a, b)
ASSUME ViewsGrow

Ballot(phase, block) == [phase |-> phase, block |-> block]

Backs(Q, ballot) == \A p \in Node : IsIn(p, Q) => ballot \in signed[p]
HasQC(phase, block) == \E Q \in Quorums : Backs(Q, Ballot(phase, block))

LockAllows(locked, parentView) == locked <= parentView

Init ==
    /\ position = [p \in Node |-> 0]
    /\ lockedView = [p \in Node |-> 0]
    /\ signed = [p \in Node |-> {}]

Sign(p, phase, block, k) ==
    /\ View(block) > 0 /\ position[p] < 3 * View(block) + k
    /\ position' = [position EXCEPT ![p] = 3 * View(block) + k]
    /\ signed' = [signed EXCEPT ![p] = @ \cup {Ballot(phase, block)}]

Prepare(p, block) ==
    /\ Sign(p, "prepare", block, 0) /\ LockAllows(lockedView[p], ParentView(block))
    /\ ParentView(block) = 0 \/ HasQC("prepare", Parent(block))
    /\ UNCHANGED lockedView

PreCommit(p, block) == Sign(p, "pre-commit", block, 1) /\ HasQC("prepare", block) /\ UNCHANGED lockedView

Commit(p, block) ==
    Sign(p, "commit", block, 2) /\ HasQC("pre-commit", block) /\ lockedView' = [lockedView EXCEPT ![p] = View(block)]

Next == \E p \in Node, block \in Log : Prepare(p, block) \/ PreCommit(p, block) \/ Commit(p, block)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
DoubleSigning(a, b) == a.phase = b.phase /\ View(a.block) = View(b.block) /\ a # b

ForgetsLock(commitView, parentView) == parentView < commitView

Amnesia(a, b) ==
    /\ a.phase = "commit" /\ b.phase = "prepare" /\ View(a.block) < View(b.block)
    /\ ForgetsLock(View(a.block), ParentView(b.block))

Incriminating(a, b) == DoubleSigning(a, b) \/ Amnesia(a, b) \/ Amnesia(b, a)

(* The ballots whose quorums make a decision. *)
Decision(block) ==
    {Ballot("commit", block)} \cup {Ballot("prepare", link) : link \in {b \in Log : IsPrefix(b, block) /\ View(b) > 0}}

(* Two quorums share a correct process just if less than rho_C of the stake is faulty. *)
IsBelowBound == \A P, Q \in Quorums : \E p \in Node : IsIn(p, P) /\ IsIn(p, Q)
=============================================================================
