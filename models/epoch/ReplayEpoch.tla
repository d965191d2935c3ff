----------------------------- MODULE ReplayEpoch ----------------------------
(* Samples behaviours for replay. *)
EXTENDS MCEpoch, Replaying

Works(p) == Submits(p) \/ Moves(p, Faulty) \/ Decides(p)

(* The sleepers wait until all others are stuck, and so, mostly, do the timers. *)
Sampled ==
    LET able == {p \in Active : ENABLED Works(p)}
        awake == {p \in able : p \notin Sleepers \/ IsSwitching}
        running == {p \in Active : ENABLED MayTimeOut(p)}
    IN /\ IF \E p \in Correct : CanInitiate(p) THEN \E p \in Correct : Initiate(p)
          ELSE IF running # {} /\ (awake = {} \/ RandomElement(1..40) = 1) THEN \E p \in running : MayTimeOut(p)
          ELSE \E p \in {RandomElement(IF awake = {} THEN able ELSE awake)} : Works(p)
       /\ Observe

IsOver == slot >= Slots \/ ~\E p \in Active : ENABLED (Works(p) \/ MayTimeOut(p))

RecordedInit == ObservedInit /\ NothingRecorded

RecordedNext ==
    RecordUntil(Sampled, Shown', UNCHANGED <<vars, history>>,
                [parties |-> N, faults |-> T, window |-> WinSize, buffer |-> BufSize, threshold |-> Thresh,
                 length |-> slot],
                IsOver, TRUE)
=============================================================================
