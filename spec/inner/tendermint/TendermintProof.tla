-------------------------- MODULE TendermintProof ---------------------------
(***************************************************************************)
(* The theorems are about any two commits, of which the first is not of a  *)
(* later round. These are constants, about which nothing else is assumed.  *)
(***************************************************************************)
EXTENDS AbsTendermint

CONSTANTS First, Second

Commits == [round : Nat, block : Block, quorum : Quorums, ballots : SUBSET Ballot]

Types == ProtocolTypes /\ First \in Commits /\ Second \in Commits

TypedSpec == Spec /\ []Types

FirstIsNoLater == First.round <= Second.round
ASSUME FirstIsNoLater

(* Of any set of natural numbers one is the least. *)
SomeRoundIsLeast ==
    LET later == {a \in Second.ballots : a.kind = "prevote" /\ a.round >= First.round}
    IN later # {} => \E a \in later : \A b \in later : a.round <= b.round
ASSUME SomeRoundIsLeast

Precommitted(commit) == PrecommitBallot(commit.round, commit.block)

-----------------------------------------------------------------------------
BallotsAreBehind ==
    \A p \in Node : \A a \in signed[p] :
        IF a.kind = "prevote" THEN position[p] >= 2 * a.round + 1
        ELSE position[p] >= 2 * a.round + 2 /\ lockedRound[p] >= a.round /\ a.validRound = -1

NobodyIncriminated == \A p \in Node : \A a, b \in signed[p] : ~Incriminating(a, b)

PrecommitsHavePolkas ==
    \A commit \in {First, Second} : (\E p \in Node : Precommitted(commit) \in signed[p]) => HasPolka(commit.round, commit.block)

FirstMayCommit ==
    \A p \in Node : IsIn(p, First.quorum) => Precommitted(First) \in signed[p] \/ position[p] < 2 * First.round + 2

(* While the first commit is possible, a rival is prevoted on a later polka only if it had one in that round. *)
RivalsAreOlder ==
    IsBelowBound /\ FirstMayCommit /\ First.block # Second.block =>
        \/ \A p \in Node : \A a \in signed[p] : a.block = Second.block => a.validRound < First.round
        \/ HasPolka(First.round, Second.block)

Inv == BallotsAreBehind /\ NobodyIncriminated /\ PrecommitsHavePolkas /\ RivalsAreOlder

-----------------------------------------------------------------------------
THEOREM InnerAgreement ==
    TypedSpec => [](IsBelowBound /\ Backs(First.quorum, Precommitted(First)) /\ Backs(Second.quorum, Precommitted(Second))
                  => First.block = Second.block)

(* Each of the two ballots has a quorum, and these share rho_C of the stake by QuorumProof!QuorumsShareEnough. *)
THEOREM ForkConvicts ==
    /\ IsCommit(First.ballots, First.round, First.block) /\ IsCommit(Second.ballots, Second.round, Second.block)
    /\ First.block # Second.block
    => \E a \in First.ballots, b \in Second.ballots : Incriminating(a, b)

THEOREM NoFalseAccusation == TypedSpec => []NobodyIncriminated
=============================================================================
