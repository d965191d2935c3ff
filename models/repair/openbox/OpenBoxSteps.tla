---------------------------- MODULE OpenBoxSteps ----------------------------
(* The steps that are compared with the Java: those of OpenBox, and its verdicts on any two statements. *)
EXTENDS MCOpenBox

Accuse(p, first, second) ==
    /\ last' = [action |-> "Accuse", by |-> p, first |-> first, second |-> second]
    /\ UNCHANGED <<position, scope, lock, high, said>>

(* Whom a replica convicts unprompted that hears both. It keeps one statement for each act. *)
Found(first, second) ==
    LET kept == IF first.by = second.by /\ Ballot(first) = Ballot(second) THEN {first} ELSE {first, second}
    IN UNION {Blame(a, b) : a, b \in kept}

Verdict(first, second) == [first |-> first, second |-> second, blamed |-> Blame(first, second), found |-> Found(first, second)]

Shown ==
    [action |-> last.action, by |-> last.by,
     messages |-> CASE last.action = "Accuse" -> {Verdict(last.first, last.second)}
                    [] last.action = "Shift" -> {}
                    [] OTHER -> {last.statement},
     state |-> [lock |-> lock[last.by], high |-> high[last.by]]]

NothingInvented(s) == {}
NoPairs == {}
=============================================================================
