------------------------------ MODULE HotStuff ------------------------------
(***************************************************************************)
(* Basic HotStuff (Yin, Malkhi, Reiter, Golan Gueta and Abraham,           *)
(* "HotStuff: BFT Consensus with Linearity and Responsiveness") with votes *)
(* that name the view of their block's parent, in a network with no timing *)
(* at all. It checks what module Wrapper assumes of the inner protocol,    *)
(* apart from liveness.                                                    *)
(*                                                                         *)
(* The adversary is given more than it has. It leads every view, any       *)
(* proposal may reach anyone, and a process may move on at any moment,     *)
(* which covers the pacemaker. Faulty processes sign everything.           *)
(***************************************************************************)
EXTENDS Resilience

CONSTANTS Values, LastView

VARIABLES
    position,   \* position[p]: 3v + k after p's vote in phase k of view v, where k is 0, 1 or 2
    lockedView,
    signed,     \* signed[p]: the ballots that p has signed
    last        \* the step just taken; no action reads it

vars == <<position, lockedView, signed, last>>

(* A block is its chain of views and values. The genesis is the empty one, of view 0. *)
View(block) == IF block = <<>> THEN 0 ELSE block[Len(block)].view
Ancestry(block) == {SubSeq(block, 1, k) : k \in 1..Len(block)}
ParentView(block) == View(SubSeq(block, 1, Len(block) - 1))
Children(block) == {Append(block, [view |-> v, value |-> x]) : v \in View(block) + 1..LastView, x \in Values}

Ballot(phase, block) == [phase |-> phase, block |-> block]

PossibleSigners(ballot) == Faulty \cup {p \in Correct : ballot \in signed[p]}

(* The blocks that have a QC of this phase. The faulty alone are no quorum. *)
Certified(phase) ==
    {ballot.block : ballot \in {ballot \in UNION {signed[p] : p \in Correct} :
                                   ballot.phase = phase /\ IsQuorum(PossibleSigners(ballot), Proc)}}

ASSUME ~IsQuorum(Faulty, Proc)

(* safeNode. A block's parent is that of its QC, so one that extends the lock passes this too. *)
LockAllows(locked, parentView) == locked <= parentView

Init ==
    /\ position = [p \in Correct |-> 0]
    /\ lockedView = [p \in Correct |-> 0]
    /\ signed = [p \in Correct |-> {}]
    /\ last = [action |-> "Init"]

Sign(p, action, ballot, k) ==
    /\ position[p] < 3 * View(ballot.block) + k
    /\ position' = [position EXCEPT ![p] = 3 * View(ballot.block) + k]
    /\ signed' = [signed EXCEPT ![p] = @ \cup {ballot}]
    /\ last' = [action |-> action, by |-> p, ballot |-> ballot]

Prepare(p, block) ==
    /\ LockAllows(lockedView[p], ParentView(block))
    /\ Sign(p, "Prepare", Ballot("prepare", block), 0) /\ UNCHANGED lockedView

PreCommit(p, block) == Sign(p, "PreCommit", Ballot("pre-commit", block), 1) /\ UNCHANGED lockedView

Commit(p, block) ==
    Sign(p, "Commit", Ballot("commit", block), 2) /\ lockedView' = [lockedView EXCEPT ![p] = View(block)]

Next ==
    \/ \E parent \in Certified("prepare") \cup {<<>>} : \E block \in Children(parent), p \in Correct : Prepare(p, block)
    \/ \E block \in Certified("prepare"), p \in Correct : PreCommit(p, block)
    \/ \E block \in Certified("pre-commit"), p \in Correct : Commit(p, block)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
(* Two ballots that are a proof of guilt against whoever signed both. *)

DoubleSigning(a, b) == a.phase = b.phase /\ View(a.block) = View(b.block) /\ a # b

ForgetsLock(commitView, parentView) == parentView < commitView

Amnesia(a, b) ==
    /\ a.phase = "commit" /\ b.phase = "prepare" /\ View(a.block) < View(b.block)
    /\ ForgetsLock(View(a.block), ParentView(b.block))

Incriminating(a, b) == DoubleSigning(a, b) \/ Amnesia(a, b) \/ Amnesia(b, a)

-----------------------------------------------------------------------------
(* A decision is a commit QC, with the prepare QCs of the block and its ancestors. *)
Decision(block) == {Ballot("commit", block)} \cup {Ballot("prepare", link) : link \in Ancestry(block)}

Forks ==
    LET decided == Certified("commit")
    IN {pair \in decided \X decided : pair[1] \notin Ancestry(pair[2]) /\ pair[2] \notin Ancestry(pair[1])}

InnerAgreement == ~ReachesRhoC(Faulty, Proc) => Forks = {}

Quorums == {Q \in SUBSET Proc : IsQuorum(Q, Proc)}

(* Whichever signatures the adversary puts into the two decisions, they convict rho_C of the stake. *)
ForkConvicts ==
    \A fork \in Forks : \E a \in Decision(fork[1]), b \in Decision(fork[2]) :
        /\ Incriminating(a, b)
        /\ \A P \in {Q \in Quorums : Q \subseteq PossibleSigners(a)},
              R \in {Q \in Quorums : Q \subseteq PossibleSigners(b)} :
                ReachesRhoC(P \cap R, Proc)

NoFalseAccusation == \A p \in Correct : \A a, b \in signed[p] : ~Incriminating(a, b)
=============================================================================
