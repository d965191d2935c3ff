------------------------ MODULE TendermintRefinement ------------------------
(* A height of Tendermint is the accountable consensus that modules Wrapper and Repair assume. *)
EXTENDS Tendermint, SignedCertificates

ProvenGuilty(c, d) == ProvenBy(c, d, Incriminating)

Contract ==
    INSTANCE AccountabilityContract WITH
        Members <- Proc, Genesis <- <<>>,
        IsQuorumOf <- IsQuorum, AreEnoughOf <- ReachesRhoC, Proven <- ProvenGuilty,
        participants <- {p \in Correct : signed[p] # {}},
        certificates <- UNION {UNION {CertificatesOf(<<block>>, commit, PossibleSigners) : commit \in Commits(block)} :
                                  block \in Blocks}

RefinesContract == Contract!Spec
=============================================================================
