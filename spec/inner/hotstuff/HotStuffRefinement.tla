------------------------- MODULE HotStuffRefinement -------------------------
(* HotStuff is the accountable consensus that modules Wrapper and Repair assume. *)
EXTENDS HotStuff, SignedCertificates

ProvenGuilty(c, d) == ProvenBy(c, d, Incriminating)

(* A block stands for its log. Blocks conflict whenever their logs do. *)
Contract ==
    INSTANCE AccountabilityContract WITH
        Members <- Proc, Genesis <- <<>>,
        IsQuorumOf <- IsQuorum, AreEnoughOf <- ReachesRhoC, Proven <- ProvenGuilty,
        participants <- {p \in Correct : signed[p] # {}},
        certificates <- UNION {CertificatesOf(block, Decision(block), PossibleSigners) : block \in Certified("commit")}

RefinesContract == Contract!Spec
=============================================================================
