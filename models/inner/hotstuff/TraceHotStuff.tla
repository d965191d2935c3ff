---------------------------- MODULE TraceHotStuff ---------------------------
(* Checks recorded runs. *)
EXTENDS ShownHotStuff, TraceVotes

TraceInit == AnyRun /\ Init

TraceNext ==
    FollowVote(Next, last', ShownVote(last', signed', WhereSeen(lockedView'[last'.by])), UNCHANGED vars, Outcome)
=============================================================================
