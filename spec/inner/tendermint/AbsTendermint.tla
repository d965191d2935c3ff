--------------------------- MODULE AbsTendermint ----------------------------
(***************************************************************************)
(* One height of module Tendermint, for any number of processes, rounds    *)
(* and blocks. A quorum is known only by its correct members, since the    *)
(* faulty sign everything.                                                 *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS
    Node,        \* the correct processes
    Block,
    Group,       \* the sets of processes
    Quorums,
    IsIn(_, _)   \* a correct process in a group

VARIABLES position, lockedRound, signed

vars == <<position, lockedRound, signed>>

Ballot == [kind : {"prevote", "precommit"}, round : Nat, block : Block, validRound : Int]

ProtocolTypes ==
    /\ Quorums \subseteq Group
    /\ \A p \in Node, Q \in Group : IsIn(p, Q) \in BOOLEAN
    /\ position \in [Node -> Int]
    /\ lockedRound \in [Node -> Int]
    /\ signed \in [Node -> SUBSET Ballot]

PrevoteBallot(r, block, validRound) == [kind |-> "prevote", round |-> r, block |-> block, validRound |-> validRound]
PrecommitBallot(r, block) == [kind |-> "precommit", round |-> r, block |-> block, validRound |-> -1]

Backs(Q, ballot) == \A p \in Node : IsIn(p, Q) => ballot \in signed[p]

(* Here its prevotes need not have the same valid round. *)
HasPolka(r, block) ==
    \E Q \in Quorums : \A p \in Node :
        IsIn(p, Q) => \E a \in signed[p] : a.kind = "prevote" /\ a.round = r /\ a.block = block

LockAllows(locked, validRound) == locked <= validRound

Init ==
    /\ position = [p \in Node |-> 0]
    /\ lockedRound = [p \in Node |-> -1]
    /\ signed = [p \in Node |-> {}]

Sign(p, ballot, next) ==
    /\ position[p] < next
    /\ position' = [position EXCEPT ![p] = next]
    /\ signed' = [signed EXCEPT ![p] = @ \cup {ballot}]

(* Lines 22-33. *)
Prevote(p, r, block, validRound) ==
    /\ Sign(p, PrevoteBallot(r, block, validRound), 2 * r + 1)
    /\ LockAllows(lockedRound[p], validRound)
    /\ validRound = -1 \/ HasPolka(validRound, block)
    /\ UNCHANGED lockedRound

(* Lines 36-41. *)
Precommit(p, r, block) ==
    /\ Sign(p, PrecommitBallot(r, block), 2 * r + 2)
    /\ HasPolka(r, block)
    /\ lockedRound' = [lockedRound EXCEPT ![p] = r]

Next ==
    \E p \in Node : \E r \in 0..position'[p], block \in Block :
        \/ \E validRound \in -1..r - 1 : Prevote(p, r, block, validRound)
        \/ Precommit(p, r, block)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
DoubleSigning(a, b) == a.kind = b.kind /\ a.round = b.round /\ a # b

ForgetsLock(precommitRound, validRound) == validRound < precommitRound

Amnesia(a, b) ==
    /\ a.kind = "precommit" /\ b.kind = "prevote" /\ a.round < b.round /\ a.block # b.block
    /\ ForgetsLock(a.round, b.validRound)

Incriminating(a, b) == DoubleSigning(a, b) \/ Amnesia(a, b) \/ Amnesia(b, a)

(* The ballots whose quorums make a commit: its precommit, its polka, and those of their valid rounds. *)
IsCommit(ballots, r, block) ==
    /\ PrecommitBallot(r, block) \in ballots
    /\ \A a \in ballots : a.block = block /\ a.validRound < a.round
    /\ \E a \in ballots : a.kind = "prevote" /\ a.round = r
    /\ \A a \in ballots : a.validRound >= 0 => \E b \in ballots : b.kind = "prevote" /\ b.round = a.validRound

(* Two quorums share a correct process just if less than rho_C of the stake is faulty. *)
IsBelowBound == \A P, Q \in Quorums : \E p \in Node : IsIn(p, P) /\ IsIn(p, Q)
=============================================================================
