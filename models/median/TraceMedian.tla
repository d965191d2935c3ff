----------------------------- MODULE TraceMedian ----------------------------
(* Checks recorded runs. Each says how many windows it has. *)
EXTENDS Median, Tracing

Takes(step) ==
    LET versions == step.state.live
    IN \/ \E winner \in live : Commit(step.calm, step.messages, winner, {v.pre : v \in versions})
       \/ Reset(step.calm, step.messages, {v \in Installable : Unstamped({v}) \subseteq versions})
       \/ Stall(step.calm, step.messages)

TraceInit == AnyRun /\ Init

TraceNext == Follow(Takes(Recorded), Shown', window = Runs[run].windows /\ UNCHANGED vars)
=============================================================================
