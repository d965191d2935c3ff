--------------------------- MODULE ReplayHotStuff ---------------------------
(* Samples behaviours for replay. *)
EXTENDS ShownHotStuff, ReplayVotes

RecordedInit == Init /\ NothingRecorded

RecordedNext ==
    RecordVote(Next, last', ShownVote(last, signed, {lockedView[last.by]})', UNCHANGED vars,
               signed, LAMBDA ballot : View(ballot.block), 1..LastView, Outcome)
=============================================================================
