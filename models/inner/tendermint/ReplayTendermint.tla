-------------------------- MODULE ReplayTendermint --------------------------
(* Samples behaviours for replay. *)
EXTENDS ShownTendermint, ReplayVotes

RecordedInit == Init /\ NothingRecorded

RecordedNext ==
    RecordVote(Next, last', ShownVote(last, signed, {lockedRound[last.by]})', UNCHANGED vars,
               signed, LAMBDA ballot : ballot.round, Rounds, Outcome)
=============================================================================
