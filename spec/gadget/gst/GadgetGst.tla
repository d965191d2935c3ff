------------------------------ MODULE GadgetGst -----------------------------
(***************************************************************************)
(* The gadgets under partial synchrony: section 5 of Sridhar, Zindros and  *)
(* Tse, "Better Safe than Sorry". Parties, messages and properties are     *)
(* those of module Gadget. Before GST the parties' timers run as ever, but *)
(* no message is due, and the inner protocol owes nothing. What is in      *)
(* flight at GST counts as sent then, and deadlines count from then.       *)
(*                                                                         *)
(* The inner protocol is one like Tendermint, so a model must replace      *)
(* IsSafe with IsBelowThird.                                               *)
(***************************************************************************)
EXTENDS GadgetProperties

VARIABLE sinceGst \* -1 before GST; then the rounds that have ended since, up to Calm

IsBelowThird(k) == 3 * Weight(faulty \cap instances[k].members) < Weight(instances[k].members)

(* The rounds after GST before the faulty may reach a third, or a recovery begin. What a client *)
(* has confirmed before GST takes Delta to reach the validators and Delta to be bookmarked, and *)
(* in that last round a conflicting witness would still come first.                             *)
Calm == IF Recovers THEN 2 * Delta + 1 ELSE 0

IsCalmOver == sinceGst >= Calm

Stabilize ==
    /\ turn = 0 /\ sinceGst < 0
    /\ sinceGst' = 0
    /\ last' = Step("Stabilize", 0, {}, {})
    /\ UNCHANGED <<state, asleep, faulty, instances, broadcast, inFlight, archive, syncing, owed, turn, history>>

(* No message ages, and no deadline comes nearer. *)
EarlyTick ==
    /\ turn' = 0
    /\ last' = Step("Tick", 0, {}, {})
    /\ UNCHANGED <<state, asleep, faulty, instances, broadcast, inFlight, archive, syncing, owed, history, sinceGst>>

(* All that is assumed of the adversary beyond module Gadget. *)
WaitsForCalm == IsCalmOver \/ (Current' = 1 /\ IsSafe(1)')

GstInit == ObservedInit /\ sinceGst = -1

GstNext ==
    \/ Stabilize
    \/ IF RoundIsOver /\ sinceGst < 0 THEN EarlyTick
       ELSE /\ ObservedNext
            /\ TRUE = WaitsForCalm
            /\ sinceGst' = IF last'.action = "Tick" /\ ~IsCalmOver THEN sinceGst + 1 ELSE sinceGst
=============================================================================
