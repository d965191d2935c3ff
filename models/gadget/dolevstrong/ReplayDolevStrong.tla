-------------------------- MODULE ReplayDolevStrong -------------------------
(* Samples broadcasts for replay. *)
EXTENDS MCDolevStrong, Replaying

RecordedInit == Init /\ NothingRecorded

RecordedNext ==
    Record(Next, Shown', UNCHANGED vars, [stake |-> Stake, delta |-> Delta, cast |-> cast], IsOver)
=============================================================================
