------------------------ MODULE HotStuffProofVariants -----------------------
(* Wrong rules. proofs.json says which operator each replaces in which variant. *)
EXTENDS HotStuffProof

Always(a, b) == TRUE
Never(a, b) == FALSE
=============================================================================
