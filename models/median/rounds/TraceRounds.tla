----------------------------- MODULE TraceRounds ----------------------------
(* Checks recorded runs, whatever their draws. Each says how many rounds it has. *)
EXTENDS Rounds, Tracing

TraceInit == AnyRun /\ Init

TraceNext == Follow(Round(Recorded.draws), Shown(Recorded.draws, servers'), taken = Runs[run].length /\ UNCHANGED vars)
=============================================================================
