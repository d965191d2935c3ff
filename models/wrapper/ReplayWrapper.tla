---------------------------- MODULE ReplayWrapper ---------------------------
(* Samples the wrapper's behaviours for replay. *)
EXTENDS MCWrapper, Replaying

Parameters ==
    [stake |-> Stake, faulty |-> Faulty, rhoC |-> RhoC, delta |-> Delta, ownBound |-> OwnBound,
     genesis |-> Genesis, order |-> order]

RecordedInit == ObservedInit /\ NothingRecorded

RecordedNext ==
    Record(ObservedNext, Shown', UNCHANGED <<vars, history>>, Parameters, ~BeforeHorizon)
=============================================================================
