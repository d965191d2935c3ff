-------------------------- MODULE BroadcastContract -------------------------
(***************************************************************************)
(* Byzantine broadcast by all members at once: the most that it may do     *)
(* under module Gadget. Dolev-Strong refines it.                           *)
(***************************************************************************)
EXTENDS BroadcastTerms

CONSTANT Delta

VARIABLES
    members, faulty, inputs, \* fixed at the start
    elapsed,                 \* in rounds
    delivered                \* for each correct member that is done, its set of values

IsDue == elapsed = BroadcastDuration(members, Delta)

Init == elapsed = 0 /\ DOMAIN delivered = {}

Deliver(p) ==
    LET forged == delivered'[p] \ BroadcastOutcome(inputs, {}, faulty)
    IN /\ IsDue /\ UNCHANGED elapsed
       /\ DOMAIN delivered' = DOMAIN delivered \cup {p}
       /\ MayBeForged(forged, {value.by : value \in forged}, faulty, members)
       /\ delivered'[p] = BroadcastOutcome(inputs, forged, faulty)
       /\ \A q \in DOMAIN delivered : delivered'[q] = delivered[q] /\ delivered[q] = delivered'[p]

Tick ==
    /\ IsDue => DOMAIN delivered = members \ faulty
    /\ elapsed' = elapsed + 1 /\ UNCHANGED delivered

Next ==
    /\ UNCHANGED <<members, faulty, inputs>>
    /\ Tick \/ \E p \in (members \ faulty) \ DOMAIN delivered : Deliver(p)

Spec == Init /\ [][Next]_<<members, faulty, inputs, elapsed, delivered>>
=============================================================================
