-------------------------- MODULE TraceSyncHotStuff -------------------------
(* Checks recorded runs, which end with a round. *)
EXTENDS ShownSyncHotStuff, Tracing

TraceInit == AnyRun /\ Init

(* Vote(p), for the recorded parent and ledger in place of all that there are. *)
RecordedVote ==
    turn <= Max(Correct) /\ Recorded.certificate \in Assemblable /\ VoteOn(Actor, Recorded.certificate, Recorded.log)

TraceNext ==
    \E isVote \in {taken < Len(Runs[run].steps) /\ Recorded.action = "Vote"} :
    \E parent \in {IF isVote THEN Recorded.certificate ELSE OfGenesis} :
        Follow(IF isVote THEN RecordedVote ELSE Next, Shown(parent)', last.action = "Tick" /\ UNCHANGED vars)
=============================================================================
