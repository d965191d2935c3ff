----------------------------- MODULE TraceForest ----------------------------
(* Checks recorded runs. Each says how many steps it has. *)
EXTENDS Forest, Tracing

TraceInit == AnyRun /\ Init

TraceNext == Follow(Commit(Recorded.by) \/ Acknowledge(Recorded.by), Shown', taken = Runs[run].length /\ UNCHANGED vars)
=============================================================================
