----------------------------- MODULE TraceRepair ----------------------------
(* Checks recorded runs. One is whole only if it ends with all on one strongly committed branch. *)
EXTENDS RepairProperties, Tracing

(* A replica receives again only when it has done all that was due. *)
Takes(step) ==
    ActsOr(step.by, step.action = "Receive" /\ Receive(step.by, step.blocks, step.messages, step.culprits))

IsRepaired == \A p, q \in Correct : IsIdle(p) /\ strong[p] = tip[q] /\ strong[p] # <<>>

TraceInit == AnyRun /\ Init

TraceNext == Follow(Takes(Recorded), Shown', IsRepaired /\ UNCHANGED vars)
=============================================================================
