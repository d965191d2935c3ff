----------------------------- MODULE AbsOpenBox -----------------------------
(***************************************************************************)
(* One correct replica of module OpenBox, in Tendermint or in HotStuff,    *)
(* for any number of rounds and executions. It may be shown any proposal   *)
(* and any certificate, so the other replicas do not matter. The rules of  *)
(* blame are the real ones.                                                *)
(***************************************************************************)
EXTENDS LockRules

CONSTANTS Node, Me

VARIABLES position, scope, lock, high, said

vars == <<position, scope, lock, high, said>>

Held == [isLock : BOOLEAN, index : Nat, round : Nat, block : STRING]

Statement ==
    [by : Node, scope : Int, kind : {"new view", "propose", "prepare", "attest", "lock"},
     round : Int, block : STRING, basis : Int, shown : Held]

ProtocolTypes ==
    /\ Me \in Node
    /\ position \in Int
    /\ scope \in Int
    /\ lock \in Held
    /\ high \in Held
    /\ said \subseteq Statement

Init == position = 0 /\ scope = 1 /\ lock = NoneHeld(TRUE) /\ high = NoneHeld(FALSE) /\ said = {}

Place(s) ==
    5 * s.round + IF s.kind = "new view" THEN 0 ELSE IF s.kind = "propose" THEN 1
                  ELSE IF s.kind = "prepare" THEN 2 ELSE IF s.kind = "attest" THEN 3 ELSE 4

IsInTurn(s) ==
    IF s.kind = "propose" THEN \A t \in said : t.kind = "new view" \/ t.round < s.round
    ELSE s.kind = "new view" \/ position < Place(s)

Say(s, kinds, shown) ==
    /\ s.by = Me /\ s.scope = scope /\ s.kind \in kinds /\ s.round >= 1 /\ s.shown = shown /\ IsInTurn(s)
    /\ position' = IF position < Place(s) THEN Place(s) ELSE position
    /\ said' = said \cup {s}
    /\ UNCHANGED scope

Taken(isLock, s) ==
    [isLock |-> isLock, index |-> 1 + IF lock.index > high.index THEN lock.index ELSE high.index,
     round |-> s.round, block |-> s.block]

NewView(s) == Say(s, {"new view"}, high) /\ s.block = Nil /\ s.basis = 0 /\ UNCHANGED <<lock, high>>
Propose(s) == Say(s, {"propose"}, lock) /\ UNCHANGED <<lock, high>>
Prepare(s) == Say(s, {"prepare"}, lock) /\ (s.block = Nil \/ lock.round <= s.basis) /\ UNCHANGED <<lock, high>>
Attest(s) == Say(s, {"attest"}, Taken(FALSE, s)) /\ high' = Taken(FALSE, s) /\ UNCHANGED lock
Lock(s) == Say(s, {"lock"}, Taken(TRUE, s)) /\ lock' = Taken(TRUE, s) /\ UNCHANGED high
LockNil(s) == Say(s, {"lock"}, lock) /\ s.block = Nil /\ UNCHANGED <<lock, high>>

Shift == scope' = scope + 1 /\ lock' = NoneHeld(TRUE) /\ high' = NoneHeld(FALSE) /\ UNCHANGED <<position, said>>

Next == Shift \/ \E s \in said' : NewView(s) \/ Propose(s) \/ Prepare(s) \/ Attest(s) \/ Lock(s) \/ LockNil(s)

Spec == Init /\ [][Next]_vars
=============================================================================
