------------------------ MODULE WrapperProofVariants ------------------------
(* Wrong rules. proofs.json says which operator each replaces in which variant. *)
EXTENDS WrapperProof

Always(p, P) == TRUE
NoWait == 0
OneDelta == Delta
OneOwnBound(p) == OwnBound(p)
WhileRecovering(l) == l.by \in recovering
NeverDisputed(l) == TRUE
NobodyMustBeHeard(p, P) == {}
NobodyRemoved(p, P) == execution[p].members
GossipsNoCertificate(type) == type # "certificate"
GossipsNoFinishVote(type) == type # "finish"
=============================================================================
