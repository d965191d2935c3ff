---------------------------- MODULE ReplayForest ----------------------------
(* Samples behaviours for replay. *)
EXTENDS Forest, Replaying

RecordedInit == Init /\ NothingRecorded

RecordedNext ==
    RecordUntil(\E c \in {RandomElement(Clients)} : Commit(c) \/ Acknowledge(c), Shown', UNCHANGED vars, [length |-> slot], slot >= Slots, TRUE)
=============================================================================
