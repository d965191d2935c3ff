------------------------- MODULE ValidatedAgreement -------------------------
(***************************************************************************)
(* The contract that module Epoch assumes of each agreement: Definition 2  *)
(* of Kursawe and Shoup, "Optimistic Asynchronous Atomic Broadcast". It    *)
(* speaks only of what the correct parties have proposed and decided.      *)
(***************************************************************************)
EXTENDS Naturals, FiniteSets

VARIABLES
    proposed, \* proposed[p]: the empty set, or the one of p's proposal
    decided   \* decided[p]: all that p has ever decided

Proposals == UNION {proposed[p] : p \in DOMAIN proposed}
Decisions == UNION {decided[p] : p \in DOMAIN decided}

(* Agreement. So no party changes its decision either. *)
DecidesOneValue == Cardinality(Decisions) <= 1

(* External validity. *)
DecidesOnly(valid) == Decisions \subseteq valid

(* Integrity. Module Epoch also has a party propose before it decides. *)
DecidesProposal(faulty) ==
    /\ faulty = {} => Decisions \subseteq Proposals
    /\ \A p \in DOMAIN decided : decided[p] # {} => proposed[p] # {}

(* Liveness, where `settled` says that no message between correct parties can still have an effect. *)
DecidesOnce(settled) ==
    (\A p \in DOMAIN proposed : proposed[p] # {}) => ((\A p \in DOMAIN decided : decided[p] # {}) \/ ~settled)
=============================================================================
