------------------------------ MODULE Coverage ------------------------------
(* Reports each action the first time it is taken, at far less cost than   *)
(* TLC's own coverage. Use Fired(name) as an action constraint.            *)
EXTENDS TLC

ASSUME TLCSet(1, {})

Fired(action) ==
    IF action \in TLCGet(1) THEN TRUE
    ELSE TLCSet(1, TLCGet(1) \cup {action}) /\ PrintT(<<"fired", action>>)
=============================================================================
