--------------------------- MODULE TraceTendermint --------------------------
(* Checks recorded runs. *)
EXTENDS ShownTendermint, TraceVotes

TraceInit == AnyRun /\ Init

TraceNext ==
    FollowVote(Next, last', ShownVote(last', signed', WhereSeen(lockedRound'[last'.by])), UNCHANGED vars, Outcome)
=============================================================================
