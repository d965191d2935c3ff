----------------------- MODULE BelowBoundProofVariants ----------------------
(* A wrong rule. *)
EXTENDS BelowBoundProof

(* The faulty can send a genesis message at any time. *)
RecoveryOnHearsay(p) == TRUE
=============================================================================
