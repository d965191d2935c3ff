--------------------------- MODULE TraceClosedBox ---------------------------
(* Checks recorded runs. One is whole only if each replica has sent all, and accepted all that the others have. *)
EXTENDS ClosedBoxSteps, Tracing

Takes(step) ==
    LET p == step.by
    IN ExaminesOr(p,
           CASE step.action = "Submit" -> \E request \in step.messages : Locally(Submit(p, request))
             [] step.action = "Send" -> Locally(Send(p))
             [] step.action = "Receive" -> \E entry \in step.messages : (entry.by \in Correct => entry \in Own(entry.by)) /\ Receive(p, entry)
             [] OTHER -> Accuse(p, step.messages))

IsQuiet == \A p \in Correct : history[p] # <<>> /\ ~HasUnsent(p) /\ Due(p) = <<>> /\ \A q \in Correct \ {p} : Own(q) \subseteq bin[p]

TraceInit == AnyRun /\ Start

TraceNext == Follow(Takes(Recorded), Shown', IsQuiet = TRUE /\ UNCHANGED stepVars)
=============================================================================
