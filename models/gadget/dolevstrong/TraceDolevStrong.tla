-------------------------- MODULE TraceDolevStrong --------------------------
(* Checks recorded broadcasts. Each run gives its cast, and must reach the delivery. *)
EXTENDS DolevStrong, Tracing

RecordedOffers(p) == Recorded.messages
RecordedCasts == {Runs[k].cast : k \in DOMAIN Runs}

TraceInit == AnyRun /\ cast = Runs[run].cast /\ Init

TraceNext == Follow(Next, Shown', IsOver /\ UNCHANGED vars)
=============================================================================
