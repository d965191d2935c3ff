------------------------ MODULE OpenBoxProofVariants ------------------------
(* Wrong rules. proofs.json says which operator each replaces in which variant. *)
EXTENDS OpenBoxProof, PrintedBlame

(* The correct replica may lead any round. *)
TheLeader(a, b) == If(a.kind = "prepare" /\ b.kind = "prepare" /\ AreRivals(a, b), Me)
=============================================================================
