---------------------------- MODULE ReplayGadget ----------------------------
(* Samples the gadgets' behaviours for replay. *)
EXTENDS MCGadget, Replaying

Parameters ==
    [stake |-> Stake, awake |-> (Proc \ FirstFaulty) \cup (Clients \ Sleepers), clients |-> Clients,
     delta |-> Delta, genesis |-> Genesis, recovers |-> Recovers]

RecordedInit == ObservedInit /\ NothingRecorded

RecordedNext == Record(ObservedNext, Shown', UNCHANGED <<vars, history>>, Parameters, FALSE)
=============================================================================
