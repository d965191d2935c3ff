---------------------------- MODULE TraceOpenBox ----------------------------
(* Checks recorded runs. One is whole only if it ends with accusations. *)
EXTENDS OpenBoxSteps, Tracing

Takes(step) ==
    \E message \in step.messages :
        IF step.action = "Accuse" THEN Accuse(step.by, message.first, message.second)
        ELSE Acts(step.by, {message.round}, {message.block} \ {Nil})

TraceInit == AnyRun /\ Init

TraceNext == Follow(Takes(Recorded), Shown', last.action = "Accuse" /\ UNCHANGED vars)
=============================================================================
