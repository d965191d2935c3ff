---------------------------- MODULE ReplayOpenBox ---------------------------
(* Samples behaviours for replay: statements, and between them accusations that are made from those. *)
EXTENDS OpenBoxSteps, Replaying

(* Each field of a statement, or now and then any other value. *)
Altered(s) ==
    LET Or(value, others) == IF RandomElement(1..4) = 1 THEN RandomElement(others) ELSE value
        blocks == Values \cup {Nil}
    IN [by |-> Or(s.by, {s.by, N}), scope |-> Or(s.scope, {s.scope, 2, 3}), kind |-> Or(s.kind, Kinds),
        round |-> Or(s.round, Rounds), block |-> Or(s.block, blocks), basis |-> Or(s.basis, 0..LastRound),
        shown |-> [isLock |-> Or(s.shown.isLock, {s.shown.isLock, ~s.shown.isLock}), index |-> Or(s.shown.index, 0..3),
                   round |-> Or(s.shown.round, 0..LastRound), block |-> Or(s.shown.block, blocks)]]

(* Two statements as they were made, or altered, and mostly in the name of one signer. *)
Accuses(p) ==
    \E a \in {RandomElement(Said)}, b \in {RandomElement(Said)}, how \in {RandomElement(1..8)} :
        \E first \in {IF how % 2 = 0 THEN a ELSE Altered(a)} :
            \E second \in {CASE how <= 2 -> b
                             [] how <= 4 -> [b EXCEPT !.by = first.by]
                             [] how <= 6 -> Altered([b EXCEPT !.by = first.by])
                             [] OTHER -> Altered(first)} :
                Accuse(p, first, second)

(* A lock and a first vote of its signer, which is the pair that proves a fork across rounds. *)
AccusesOfAmnesia(p, locks) ==
    \E first \in {RandomElement(locks)} :
        \E second \in {[by |-> first.by, scope |-> RandomElement(1..2), kind |-> "prepare",
                        round |-> RandomElement(first.round..LastRound), block |-> RandomElement(Values),
                        basis |-> RandomElement(0..first.round), shown |-> RandomElement(Said).shown]} :
            Accuse(p, first, second)

(* Two statements of one round, by anyone. *)
AccusesOfRivalry(p) ==
    \E first \in {[RandomElement(Said) EXCEPT !.kind = RandomElement({"propose", "prepare"}), !.shown = NoneHeld(TRUE)]} :
        \E second \in {[first EXCEPT !.by = RandomElement(1..N), !.block = RandomElement(Values)]} :
            Accuse(p, first, second)

(* A replica goes on by at most one round at a time, lest it skip most steps. *)
Speaks(p) == Acts(p, {round \in Rounds : 5 * round <= position[p] + 5}, Values)

Sampled ==
    \E p \in {RandomElement(Correct)}, locks \in {{s \in Said : s.kind = "lock" /\ s.block # Nil}} :
        IF (Said = {} \/ slot % 3 = 0) /\ position[p] < 5 * LastRound + 2 THEN Speaks(p)
        ELSE IF locks # {} /\ slot % 4 = 0 THEN AccusesOfAmnesia(p, locks)
        ELSE IF slot % 8 = 2 THEN AccusesOfRivalry(p)
        ELSE Accuses(p)

RecordedInit == Init /\ NothingRecorded

RecordedNext ==
    RecordUntil(Sampled, Shown', UNCHANGED vars,
                [parties |-> N, isHotStuff |-> IsHotStuff, leader |-> Leader, slots |-> Slots], slot >= Slots, TRUE)
=============================================================================
