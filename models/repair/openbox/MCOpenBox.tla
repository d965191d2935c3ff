------------------------------ MODULE MCOpenBox -----------------------------
(* The values that the .cfg files choose from, and the rules as printed. *)
EXTENDS OpenBox, PrintedBlame, Coverage, Symmetry

AllFaulty == [round \in Rounds |-> N]
AlwaysTheFirst == [round \in Rounds |-> 1]
FaultyThenCorrect == [round \in Rounds |-> IF round = 2 THEN 1 ELSE N]

EveryDetail == <<position, scope, lock, high, said>>

(* A replica's statements and its execution fix the rest of its state. *)
Named == <<said, scope>>
Anonymous == Bag([p \in Correct |-> <<position[p], scope[p], lock[p], high[p], {<<Ballot(s), s.shown>> : s \in said[p]}>>])

(* With two faulty of four, one correct replica completes any quorum. *)
OnlyTheFirst == said[2] = {}
OneRoundForOne == \E p \in Correct : \A s, t \in said[p] : s.round = t.round

(* Only its signer's soundness depends on a NewView, or on a vote for nil. *)
VotesOnly == \A s \in Said : s.block # Nil

(* A precommit for nil is judged when it is cast, but no step follows it. *)
NoNilLocks == \A s \in Said : s.kind = "lock" => s.block # Nil

(* Blame reads no variable, so each statement meets the invented ones in one state only. *)
ASSUME TLCSet(7, {})
Once(s, invented) == IF s \notin TLCGet(7) /\ TLCSet(7, TLCGet(7) \cup {s}) THEN invented ELSE {}
ResemblingOnce(s) == Once(s, Resembling(s))
SignableOnce(s) == Once(s, Signable)

Covered ==
    /\ Fired(last'.action)
    /\ Reached("amnesia shown by an earlier quorum", last'.action = "Lock" /\ \E fork \in Forks' : fork[2].basis > fork[1].round)
    /\ Reached("fork across rounds", last'.action = "Lock" /\ \E fork \in Forks' : fork[1].round # fork[2].round)

-----------------------------------------------------------------------------
TheLeader(a, b) == If(a.kind = "prepare" /\ b.kind = "prepare" /\ AreRivals(a, b), Leader[a.round])
NeverSo(a, b) == FALSE
=============================================================================
