------------------------------ MODULE TwoDelays -----------------------------
(***************************************************************************)
(* The setting of Theorem 6.1 of Lewis-Pye and Roughgarden, "Beyond        *)
(* Optimal Fault-Tolerance", with both of its bounds at once. A message    *)
(* sent at t arrives by t + Delta, the paper's Delta*, and also by         *)
(* max(t, GST) + MaxDelay, the paper's Delta. The inner protocol is live   *)
(* only from GST on, which may come at any time or never.                  *)
(*                                                                         *)
(* The properties are those of module WrapperProperties. Liveness counts   *)
(* in MaxDelay from GST and from the last recovery. All others count in    *)
(* Delta, and do not wait for GST.                                         *)
(*                                                                         *)
(* A model must replace Overdue with OverdueByEither.                      *)
(***************************************************************************)
EXTENDS WrapperProperties

ASSUME ~Synchronous /\ MaxDelay <= Delta

DelayBound == IF timely THEN MaxDelay ELSE Delta

OverdueByEither(p) == {m \in DOMAIN inFlight : inFlight[m] >= DelayBound} \ received[p]

(* Unlike in module Wrapper, messages age before GST too. *)
EarlyTick ==
    /\ state' = [p \in Correct |-> Older(state[p])]
    /\ inFlight' = [m \in DOMAIN inFlight |-> inFlight[m] + 1]
    /\ turn' = FirstTurn
    /\ last' = [action |-> "Tick", by |-> 0, messages |-> {}]
    /\ UNCHANGED <<order, received, timely, stalled>>

(* A message in flight keeps the earlier of its two deadlines. *)
Gst ==
    /\ timely' = TRUE
    /\ inFlight' = [m \in DOMAIN inFlight |-> Max({0, inFlight[m] - (Delta - MaxDelay)})]
    /\ last' = [action |-> "Stabilize", by |-> 0, messages |-> {}]
    /\ UNCHANGED <<order, state, received, stalled, turn>>

TwoDelaysNext == (IF turn = EndOfTimeslot /\ ~timely THEN EarlyTick \/ Gst ELSE Next) /\ HistoryNext
=============================================================================
