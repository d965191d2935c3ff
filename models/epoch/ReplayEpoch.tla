----------------------------- MODULE ReplayEpoch ----------------------------
(* Samples behaviours for replay. *)
EXTENDS MCEpoch, Replaying

Works(p) == Submits(p) \/ Moves(p, Faulty) \/ Decides(p)

(* A random party works if it can, or else the first that can. ENABLED is most of the cost, so each *)
(* party is asked once: CHOOSE tries them in order, and N + 1 stands for nobody.                    *)
SomeOf(parties, Otherwise) ==
    IF parties = {} THEN Otherwise
    ELSE \E p \in {RandomElement(parties)} :
            IF ENABLED Works(p) THEN Works(p)
            ELSE \E q \in {CHOOSE q \in (parties \ {p}) \cup {N + 1} : q > N \/ ENABLED Works(q)} :
                    IF q > N THEN Otherwise ELSE Works(q)

(* The sleepers wait until all others are stuck, and so, mostly, do the timers. *)
Sampled ==
    /\ IF \E p \in Correct : CanInitiate(p) THEN \E p \in Correct : Initiate(p)
       ELSE IF RandomElement(1..40) = 1 /\ \E p \in Active : IsTimerRunning(p) THEN \E p \in Active : TimesOut(p)
       ELSE SomeOf(IF IsSwitching THEN Active ELSE Active \ Sleepers,
                   IF \E p \in Active : IsTimerRunning(p) THEN \E p \in Active : TimesOut(p)
                   ELSE \E p \in Active : Works(p))
    /\ Observe

IsOver == slot >= Slots \/ ((\A p \in Active : ~IsTimerRunning(p)) /\ \A p \in Active : ~ENABLED Works(p))

RecordedInit == ObservedInit /\ NothingRecorded

RecordedNext ==
    RecordUntil(Sampled, Shown', UNCHANGED <<vars, history>>,
                [parties |-> N, faults |-> T, window |-> WinSize, buffer |-> BufSize, threshold |-> Thresh,
                 length |-> slot],
                IsOver, TRUE)
=============================================================================
