----------------------------- MODULE ReplayEpoch ----------------------------
(* Samples behaviours for replay. *)
EXTENDS MCEpoch, Replaying

Works(p) == Submits(p) \/ Moves(p, Faulty) \/ Decides(p)

SomeOf(parties, Otherwise) ==
    IF parties = {} THEN Otherwise
    ELSE \E p \in {RandomElement(parties)} :
            IF ENABLED Works(p) THEN Works(p) ELSE First(parties, LAMBDA q : ENABLED Works(q), Works, Otherwise)

(* The sleepers wait until all others are stuck, and so, mostly, do the timers. *)
Sampled ==
    /\ IF \E p \in Correct : CanInitiate(p) THEN \E p \in Correct : Initiate(p)
       ELSE IF RandomElement(1..40) = 1 /\ \E p \in Active : IsTimerRunning(p) THEN \E p \in Active : TimesOut(p)
       ELSE SomeOf(IF IsSwitching THEN Active ELSE Active \ Sleepers,
                   IF \E p \in Active : IsTimerRunning(p) THEN \E p \in Active : TimesOut(p)
                   ELSE \E p \in Active : Works(p))
    /\ Observe

IsOver == slot >= Slots \/ ~\E p \in Active : IsTimerRunning(p) \/ ENABLED Works(p)

RecordedInit == ObservedInit /\ NothingRecorded

RecordedNext ==
    RecordUntil(Sampled, Shown', UNCHANGED <<vars, history>>,
                [parties |-> N, faults |-> T, window |-> WinSize, buffer |-> BufSize, threshold |-> Thresh,
                 length |-> slot],
                IsOver, TRUE)
=============================================================================
