-------------------------- MODULE RefineTendermint --------------------------
(* Module Tendermint as an instance of AbsTendermint. *)
EXTENDS MCTendermint

AnyCommit == [round |-> 0, block |-> CHOOSE block \in Blocks : TRUE, quorum |-> Proc, ballots |-> {}]

Abs == INSTANCE TendermintProof WITH
    Node <- Correct, Block <- Blocks, Group <- SUBSET Proc, IsIn <- LAMBDA p, Q : p \in Q, First <- AnyCommit, Second <- AnyCommit

GhostInit == TRUE
GhostNext == TRUE

Ballots == {PrecommitBallot(r, block) : r \in Rounds, block \in Blocks}
           \cup {PrevoteBallot(r, block, vr) : r \in Rounds, block \in Blocks, vr \in NoRound..LastRound}

HasSameTerms ==
    /\ \A a, b \in Ballots : Incriminating(a, b) = Abs!Incriminating(a, b)
    /\ ~ReachesRhoC(Faulty, Proc) => Abs!IsBelowBound

Thresholds == INSTANCE QuorumLink WITH MostFaulty <- 0

HasSameThresholds ==
    \A some, all \in SUBSET Proc :
        /\ IsMajority(some, all) = Thresholds!In(some, all)!IsMajority(Thresholds!Some, Thresholds!All)
        /\ ReachesRhoC(some, all) = Thresholds!In(some, all)!ReachesRhoC(Thresholds!Some, Thresholds!All)
        /\ IsQuorum(some, all) = Thresholds!In(some, all)!IsQuorum(Thresholds!Some, Thresholds!All)

Linked ==
    /\ last.action = "Init" => HasSameTerms /\ HasSameThresholds
    /\ \A block \in Blocks : \A commit \in Commits(block) : \E r \in Rounds :
          Abs!IsCommit(commit, r, block) /\ \A ballot \in commit : \E Q \in Quorums : Abs!Backs(Q, ballot)
=============================================================================
