---------------------- MODULE StrongCommitProofVariants ---------------------
(* Wrong rules. proofs.json says which operator each replaces in which variant. *)
EXTENDS StrongCommitProof

Always(a, b) == TRUE
AnyQuorum(parentIsStrong) == TRUE
EndorsesOwnBlock(vote, block) == block = vote.block \/ (vote.marker < Length(block) /\ IsPrefix(block, vote.block))

(* These allow more than their variants do, which count heads and tell shifts apart. *)
HasAnyEndorser(block) == \E p \in Node : HasEndorsed(p, block)
AnyMarker(marker, p, block) == marker >= 0
=============================================================================
