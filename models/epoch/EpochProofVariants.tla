------------------------- MODULE EpochProofVariants -------------------------
(* Wrong rules. proofs.json says which operator each replaces in which variant. *)
EXTENDS EpochProof

Always(a, b) == TRUE
AfterMark(mark) == mark + 1
OneWindowOn(mark) == mark + WinSize
HasOneCorrect(parties) == parties # {}
=============================================================================
