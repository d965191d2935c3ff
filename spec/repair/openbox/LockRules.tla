------------------------------ MODULE LockRules -----------------------------
(***************************************************************************)
(* Who is to blame for two statements, by Algorithms 4 and 6 of Gong,      *)
(* Camilo, Nayak, Lewis-Pye and Kate, "Recover from Excessive Faults in    *)
(* Partially-Synchronous BFT SMR", as repaired.                            *)
(*                                                                         *)
(* A statement is a vote or a proposal with the certificate that its       *)
(* signer holds, and that certificate's index. Rounds count from 1, and    *)
(* the basis 0 is no certificate.                                          *)
(***************************************************************************)
EXTENDS Integers

Nil == "nil"

NoneHeld(isLock) == [isLock |-> isLock, index |-> 0, round |-> 0, block |-> Nil]

ShowsLock(kind) == kind \notin {"attest", "new view"}

(* Algorithm 4, lines 6 and 19, and Algorithm 6, line 25. *)
Equivocates(a, b) == a.kind = b.kind /\ a.round = b.round /\ (a.block # b.block \/ a.basis # b.basis)

(* Algorithm 3, line 27, and Algorithm 5, lines 31 and 43: a vote shows what it has just taken. *)
Misstates(a) ==
    \/ a.shown.isLock # ShowsLock(a.kind)
    \/ /\ a.kind \in {"attest", "lock"} /\ a.block # Nil
       /\ a.shown.index < 1 \/ a.shown.round # a.round \/ a.shown.block # a.block

(* Algorithm 4, lines 15 and 28, and Algorithm 6, line 23. A vote for nil is always allowed. *)
VotesAgainstLock(a) == a.kind = "prepare" /\ a.block # Nil /\ a.basis < a.shown.round

(* (a) and (b): an index is used once, and a higher one goes with a later round. *)
Misnumbers(x, y) ==
    IF x.index = y.index THEN x.index > 0 /\ x # y
    ELSE x.isLock = y.isLock /\ x.index < y.index /\ x.round >= y.round

(* (d): a later round shows an older certificate of the same kind. A NewView may be sent late. *)
IsStale(a, b) ==
    a.kind # "new view" /\ a.shown.isLock = b.shown.isLock /\ a.round < b.round /\ b.shown.index < a.shown.index

(* An accusation holds only the accused's own statements. *)
OthersBlamed(a, b) == {}

Blame(a, b) ==
    OthersBlamed(a, b) \cup
    IF \/ Misstates(a) \/ VotesAgainstLock(a)
       \/ a.by = b.by /\ a.scope = b.scope /\ (Equivocates(a, b) \/ Misnumbers(a.shown, b.shown) \/ IsStale(a, b))
    THEN {a.by} ELSE {}
=============================================================================
