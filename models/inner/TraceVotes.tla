----------------------------- MODULE TraceVotes -----------------------------
(* Checks the recorded votes of Tendermint or HotStuff, and what the Java made of them. *)
EXTENDS ShownVotes, Tracing

(* One tick of the Java may sign twice, and its lock is seen only after that. *)
WhereSeen(lock) == IF Recorded.state.lock = {} THEN {} ELSE {lock}

(* `step` and `shown` are primed. The run's replicas have `finalized` these blocks, and `accused` these members. *)
FollowVote(Next, step, shown, Stutter, outcome) ==
    Follow(Next /\ step.ballot = Recorded.ballot, shown,
           /\ outcome = Runs[run].outcome
           /\ Runs[run].finalized \subseteq outcome.decided /\ Runs[run].accused \subseteq Faulty
           /\ Stutter)
=============================================================================
