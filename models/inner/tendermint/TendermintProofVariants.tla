----------------------- MODULE TendermintProofVariants ----------------------
(* Wrong rules. proofs.json says which operator each replaces in which variant. *)
EXTENDS TendermintProof

Always(a, b) == TRUE
Never(a, b) == FALSE
=============================================================================
