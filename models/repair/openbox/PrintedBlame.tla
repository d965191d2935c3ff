---------------------------- MODULE PrintedBlame ----------------------------
(* The rules of blame as the paper prints them. *)
EXTENDS LockRules

Differ(a, b) == a.block # Nil /\ b.block # Nil /\ a.block # b.block
AreRivals(a, b) == a.scope = b.scope /\ a.round = b.round /\ Differ(a, b)
If(condition, culprit) == IF condition THEN {culprit} ELSE {}

AnyProposer(a, b) == If(a.kind = "propose" /\ AreRivals(a, b), a.by)
NilVoter(a, b) == If(a.kind = "prepare" /\ a.block = Nil /\ a.shown.block # Nil, a.by)
TheOtherVoter(a, b) == If(a.kind = "lock" /\ b.kind = "prepare" /\ AreRivals(a, b), b.by)
ShiftedVoter(a, b) ==
    If(a.kind = "lock" /\ b.kind = "prepare" /\ a.by = b.by /\ a.round < b.round /\ b.basis < a.round /\ Differ(a, b), a.by)
StaleOfAnyKind(a, b) == a.kind # "new view" /\ a.round < b.round /\ b.shown.index < a.shown.index
=============================================================================
