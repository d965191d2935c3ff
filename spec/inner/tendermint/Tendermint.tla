----------------------------- MODULE Tendermint -----------------------------
(***************************************************************************)
(* One height of Tendermint (Buchman, Kwon and Milosevic, "The latest      *)
(* gossip on BFT consensus", Algorithm 1) with prevotes that name their    *)
(* valid round, in a network with no timing at all. It checks what module  *)
(* Wrapper assumes of the inner protocol, apart from liveness.             *)
(*                                                                         *)
(* The adversary is given more than it has. Any proposal may reach anyone  *)
(* in any round, and a process may move on at any moment, which covers nil *)
(* votes, time-outs and round skipping. Faulty processes sign everything.  *)
(***************************************************************************)
EXTENDS Resilience

CONSTANTS Blocks, LastRound

Rounds == 0..LastRound
NoRound == -1

VARIABLES
    position,    \* position[p]: 2r before p's prevote of round r, 2r + 1 before its precommit
    lockedRound,
    signed,      \* signed[p]: the ballots for blocks that p has signed
    last         \* the step just taken; no action reads it

vars == <<position, lockedRound, signed, last>>

PrevoteBallot(r, block, validRound) ==
    [kind |-> "prevote", round |-> r, block |-> block, validRound |-> validRound]

PrecommitBallot(r, block) ==
    [kind |-> "precommit", round |-> r, block |-> block, validRound |-> NoRound]

PossibleSigners(ballot) == Faulty \cup {p \in Correct : ballot \in signed[p]}

HasQuorum(ballot) == IsQuorum(PossibleSigners(ballot), Proc)

(* A polka is a quorum of equal prevotes, with the polka of their valid    *)
(* round. Each that can be assembled is given as its set of ballots.       *)
RECURSIVE Polkas(_, _)
Polkas(r, block) ==
    IF r = NoRound THEN {{}}
    ELSE UNION {{earlier \cup {PrevoteBallot(r, block, vr)} : earlier \in Polkas(vr, block)} :
                   vr \in {vr \in NoRound..(r - 1) : HasQuorum(PrevoteBallot(r, block, vr))}}

(* A commit is a quorum of precommits, with the polka of their round. *)
Commits(block) ==
    UNION {{polka \cup {PrecommitBallot(r, block)} : polka \in Polkas(r, block)} :
              r \in {r \in Rounds : HasQuorum(PrecommitBallot(r, block))}}

(* Lines 23 and 29, without their exception for the locked value. *)
LockAllows(locked, validRound) == locked <= validRound

Init ==
    /\ position = [p \in Correct |-> 0]
    /\ lockedRound = [p \in Correct |-> NoRound]
    /\ signed = [p \in Correct |-> {}]
    /\ last = [action |-> "Init"]

Sign(p, action, ballot, next) ==
    /\ position[p] < next
    /\ position' = [position EXCEPT ![p] = next]
    /\ signed' = [signed EXCEPT ![p] = @ \cup {ballot}]
    /\ last' = [action |-> action, by |-> p, ballot |-> ballot]

(* Lines 22-33. *)
Prevote(p, r, block, validRound) ==
    /\ Sign(p, "Prevote", PrevoteBallot(r, block, validRound), 2 * r + 1)
    /\ LockAllows(lockedRound[p], validRound)
    /\ Polkas(validRound, block) # {}
    /\ UNCHANGED lockedRound

(* Lines 36-41. *)
Precommit(p, r, block) ==
    /\ Sign(p, "Precommit", PrecommitBallot(r, block), 2 * r + 2)
    /\ Polkas(r, block) # {}
    /\ lockedRound' = [lockedRound EXCEPT ![p] = r]

Next ==
    \E p \in Correct, r \in Rounds, block \in Blocks :
        \/ \E validRound \in NoRound..(r - 1) : Prevote(p, r, block, validRound)
        \/ Precommit(p, r, block)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
(* Two ballots that are a proof of guilt against whoever signed both. *)

DoubleSigning(a, b) == a.kind = b.kind /\ a.round = b.round /\ a # b

ForgetsLock(precommitRound, validRound) == validRound < precommitRound

Amnesia(a, b) ==
    /\ a.kind = "precommit" /\ b.kind = "prevote"
    /\ a.round < b.round /\ a.block # b.block
    /\ ForgetsLock(a.round, b.validRound)

Incriminating(a, b) == DoubleSigning(a, b) \/ Amnesia(a, b) \/ Amnesia(b, a)

-----------------------------------------------------------------------------
EveryFork(claim(_, _)) ==
    \A x, y \in Blocks : x # y => \A one \in Commits(x), other \in Commits(y) : claim(one, other)

InnerAgreement == ~ReachesRhoC(Faulty, Proc) => EveryFork(LAMBDA one, other : FALSE)

Quorums == {Q \in SUBSET Proc : IsQuorum(Q, Proc)}

(* Whichever signatures the adversary puts into the two commits, they are  *)
(* by themselves a proof of guilt against at least rho_C of the stake.     *)
ForkConvicts ==
    EveryFork(LAMBDA one, other :
        \E a \in one, b \in other :
            /\ Incriminating(a, b)
            /\ \A P \in {Q \in Quorums : Q \subseteq PossibleSigners(a)},
                  R \in {Q \in Quorums : Q \subseteq PossibleSigners(b)} :
                    ReachesRhoC(P \cap R, Proc))

NoFalseAccusation == \A p \in Correct : \A a, b \in signed[p] : ~Incriminating(a, b)
=============================================================================
