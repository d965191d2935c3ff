------------------------------ MODULE TraceMvba -----------------------------
(* Checks recorded agreements, which must end with a decision of every correct party. *)
EXTENDS MvbaProperties, Tracing

RecordedInputs(p) == IF p = Recorded.by /\ Recorded.action = "Propose" THEN {m.value : m \in Recorded.sent} ELSE {}
RecordedLeaders(view) == IF Recorded.by = 0 THEN Recorded.messages ELSE {}
RecordedInboxes(p) == IF p = Recorded.by /\ Recorded.action # "Propose" THEN {Recorded.messages} ELSE {}

TraceInit == AnyRun /\ ObservedInit

TraceNext == Follow(ObservedNext, Shown', (\A p \in Correct : decided[p] # {}) /\ UNCHANGED <<vars, history>>)
=============================================================================
