------------------------------ MODULE Coverage ------------------------------
(* Reports each action the first time it is taken, at far less cost than   *)
(* TLC's own coverage, and each milestone the first time it is reached.    *)
(* Both go into an action constraint.                                      *)
EXTENDS TLC

ASSUME TLCSet(1, {})

Report(tag, name, happens) ==
    IF <<tag, name>> \in TLCGet(1) THEN TRUE
    ELSE IF happens THEN TLCSet(1, TLCGet(1) \cup {<<tag, name>>}) /\ PrintT(<<tag, name>>)
    ELSE TRUE

Fired(action) == Report("fired", action, TRUE)

Reached(milestone, condition) == Report("reached", milestone, condition)
=============================================================================
