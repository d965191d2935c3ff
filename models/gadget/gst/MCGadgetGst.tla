----------------------------- MODULE MCGadgetGst ----------------------------
(* The adversary and the reductions are those of module MCGadget. *)
EXTENDS GadgetGst, MCGadget

(* The second validator holds less than a third, or more than that and less than half. *)
Quarters == <<3, 1>>
Fifths == <<3, 2>>

GstState == <<sinceGst, LiveState>>
GstDetail == <<sinceGst, WholeState>>

(* Some client has confirmed what another party has not even seen. *)
IsUnseen == \E c \in CorrectClients, p \in Active : \A log \in state[p].seen : ~IsPrefix(state[c].ledger, log)

GstCovered ==
    /\ Covered
    /\ Reached("a confirmed ledger is unseen at GST", last'.action = "Stabilize" /\ IsUnseen)

-----------------------------------------------------------------------------
(* Weaker assumptions, under which a property fails. *)
AnyTime == TRUE
CorruptsOneRoundEarly == IsCalmOver \/ (Current' = 1 /\ (IsSafe(1)' \/ sinceGst = Calm - 1))
RecoversOneRoundEarly == IsCalmOver \/ (IsSafe(1)' /\ (Current' = 1 \/ sinceGst = Calm - 1))
=============================================================================
