--------------------------- MODULE BroadcastTerms ---------------------------
(***************************************************************************)
(* What module Gadget assumes of BROADCAST under a correct majority:       *)
(* section 3.3 of Sridhar, Zindros and Tse, "Better Safe than Sorry". A    *)
(* value names its origin in `by`. Module BroadcastContract is built from  *)
(* the same operators.                                                     *)
(***************************************************************************)
EXTENDS Stakes

(* u_BC: the rounds from the start to the delivery. *)
BroadcastDuration(members, delta) == (LargestMinority(members) + 1) * delta

(* At most one value of the adversary's choosing for each faulty member. `origins` are those of `forged`. *)
MayBeForged(forged, origins, faulty, members) ==
    origins \subseteq members \cap faulty /\ Cardinality(origins) = Cardinality(forged)

(* What every correct member delivers. *)
BroadcastOutcome(inputs, forged, faulty) == {value \in inputs : value.by \notin faulty} \cup forged
=============================================================================
