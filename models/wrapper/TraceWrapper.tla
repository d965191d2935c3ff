---------------------------- MODULE TraceWrapper ----------------------------
(* Checks recorded runs of the wrapper. Each also gives its leaders' order. *)
EXTENDS WrapperProperties, Tracing

RecordedInbox(p) == {Recorded.messages}

TraceInit == AnyRun /\ order = Runs[run].order /\ ObservedInit

TraceNext == Follow(ObservedNext, Shown', last.action = "Tick" /\ UNCHANGED <<vars, history>>)
=============================================================================
