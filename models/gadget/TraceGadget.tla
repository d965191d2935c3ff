----------------------------- MODULE TraceGadget ----------------------------
(* Checks recorded runs of the gadgets. *)
EXTENDS GadgetProperties, Tracing

RecordedOffers(action) ==
    IF Recorded.action = action \/ (action = "Receive" /\ Recorded.by # 0)
    THEN {Recorded.messages} ELSE {}

TraceInit == AnyRun /\ ObservedInit

TraceNext == Follow(ObservedNext, Shown', last.action = "Tick" /\ UNCHANGED <<vars, history>>)
=============================================================================
