---------------------------- MODULE OpenBoxProof ----------------------------
(* Whatever anybody else signs, no two statements blame the correct replica. *)
EXTENDS AbsOpenBox

Types == ProtocolTypes

TypedSpec == Spec /\ []Types

CertificatesAreBehind ==
    /\ lock.isLock /\ ~high.isLock /\ (lock.index = high.index => lock.index = 0)
    /\ IF lock.index = 0 THEN lock.round = 0 ELSE position >= 5 * lock.round + 4
    /\ IF high.index = 0 THEN high.round = 0 ELSE position >= 5 * high.round + 3

StatementsAreBehind ==
    \A s \in said : /\ s.by = Me /\ s.scope <= scope /\ Place(s) <= position
                    /\ s.kind = "new view" => s.block = Nil /\ s.basis = 0

(* What it has shown in this execution is what it holds, or is older and has an index of its own. *)
ShownIsHeldOrOlder ==
    \A s \in said :
        LET same == IF s.shown.isLock THEN lock ELSE high
            other == IF s.shown.isLock THEN high ELSE lock
        IN s.scope = scope =>
              /\ s.shown = same \/ (s.shown.index < same.index /\ s.shown.round < same.round)
              /\ s.shown.index = other.index => other.index = 0

OwnStatementsAgree == \A a, b \in said : Me \notin Blame(a, b)

Inv == CertificatesAreBehind /\ StatementsAreBehind /\ ShownIsHeldOrOlder /\ OwnStatementsAgree

-----------------------------------------------------------------------------
(* Signatures cannot be forged. *)
Signable == {s \in Statement : s.by = Me => s \in said}

THEOREM Soundness == TypedSpec => [](\A a, b \in Signable : Me \notin Blame(a, b))
=============================================================================
