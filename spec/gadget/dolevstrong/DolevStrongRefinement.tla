------------------------ MODULE DolevStrongRefinement -----------------------
(* Dolev-Strong is the broadcast that module Gadget assumes, and takes exactly as long. *)
EXTENDS DolevStrong

HasDelivered(p) == IsOver \/ (round = LastRound /\ p < turn)

DeliveredBy(p) == UNION {{[by |-> o, log |-> value] : value \in Delivered(p, o)} : o \in cast.origins}

Contract ==
    INSTANCE BroadcastContract WITH
        members <- cast.members, faulty <- cast.faulty,
        inputs <- {[by |-> o, log |-> cast.input[o]] : o \in cast.origins},
        elapsed <- round,
        delivered <- [p \in {p \in Correct : HasDelivered(p)} |-> DeliveredBy(p)]

RefinesContract == Contract!Spec
=============================================================================
