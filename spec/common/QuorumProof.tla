---------------------------- MODULE QuorumProof -----------------------------
(***************************************************************************)
(* What the other proofs assume of quorums, for any number of processes,   *)
(* any stakes and any rho_C.                                               *)
(*                                                                         *)
(* Each claim is about at most four sets of processes. These divide the    *)
(* processes into sixteen regions, and the claim depends only on the stake *)
(* in each. So it is enough to prove it for sixteen processes with any     *)
(* stakes, of which some may be 0. A set has a member if it has any        *)
(* weight.                                                                 *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS StakeOf(_), RhoC, MostFaulty, T

Region == [a : BOOLEAN, b : BOOLEAN, c : BOOLEAN, d : BOOLEAN]

Types ==
    /\ \A r \in Region : StakeOf(r) \in Nat
    /\ RhoC \in Int \X Int
    /\ MostFaulty \in Nat
    /\ T \in Nat

RhoIsFraction == 0 < RhoC[1] /\ RhoC[1] < RhoC[2]
ASSUME RhoIsFraction

Weight(S) ==
    LET One(r) == IF r \in S THEN StakeOf(r) ELSE 0
        Two(a, b, c) == One([a |-> a, b |-> b, c |-> c, d |-> TRUE]) + One([a |-> a, b |-> b, c |-> c, d |-> FALSE])
        Four(a, b) == Two(a, b, TRUE) + Two(a, b, FALSE)
    IN Four(TRUE, TRUE) + Four(TRUE, FALSE) + Four(FALSE, TRUE) + Four(FALSE, FALSE)

A == {r \in Region : r.a}
B == {r \in Region : r.b}
Faulty == {r \in Region : r.c}
Members == {r \in Region : r.d}
Correct == Region \ Faulty

Exist(some) == Weight(some) > 0

(* As in modules Stakes, Resilience and WrapperProperties. *)
IsMajority(some, all) == 2 * Weight(some \cap all) > Weight(all)
ReachesRhoC(some, all) == RhoC[2] * Weight(some \cap all) >= RhoC[1] * Weight(all)
ReachesRhoL(some, all) == 2 * RhoC[2] * Weight(some \cap all) >= (RhoC[2] - RhoC[1]) * Weight(all)
IsQuorum(some, all) == ~ReachesRhoL(all \ some, all)
Tolerated == 2 * RhoC[2] * Weight(Faulty) < (RhoC[2] + RhoC[1]) * Weight(Region)

-----------------------------------------------------------------------------
(* Tendermint and HotStuff. *)
THEOREM QuorumsShareEnough == IsQuorum(A, Members) /\ IsQuorum(B, Members) => ReachesRhoC(A \cap B, Members)

THEOREM QuorumsShareCorrect ==
    IsQuorum(A, Members) /\ IsQuorum(B, Members) /\ ~ReachesRhoC(Faulty, Members) => Exist(A \cap B \cap Correct)

(* The wrapper. B are the removed. Two majorities of the rest need not share a correct process. *)
IsFairRemoval == Tolerated /\ ~Exist(Correct \ Members) /\ ~Exist(B \cap Correct) /\ ReachesRhoC(B, Members)

THEOREM CorrectAreMajority == IsFairRemoval => IsMajority(Correct, Members \ B)

THEOREM MajorityHasCorrect == IsFairRemoval /\ IsMajority(A, Members \ B) => Exist(A \cap Correct)

THEOREM ConvictionNeedsFaulty == ~Exist(B \cap Correct) /\ ReachesRhoC(B, Members) => ReachesRhoC(Faulty, Members)

(* The gadget. *)
THEOREM MajoritiesMeet == IsMajority(A, Members) /\ IsMajority(B, Members) => Exist(A \cap B \cap Members)

-----------------------------------------------------------------------------
(* Repair and epoch count heads, which is a stake of 1 for each party. *)
N == Weight(Region)

(* As in module Endorsement. Whoever counts endorsers leaves out those whom it has removed, who are faulty. *)
StrongQuorum(removed) == (N + MostFaulty) \div 2 - removed + 1

MayBeStrong(endorsers) == Weight(endorsers \cup Faulty) >= StrongQuorum(0)

THEOREM RemovalKeepsQuorum ==
    ~Exist(B \cap Correct) /\ Weight(A \ B) >= StrongQuorum(Weight(B)) => MayBeStrong(A \cap Correct)

THEOREM RemovalKeepsUnanimity == ~Exist(B \cap Correct) /\ Weight(A \ B) = N - Weight(B) => ~Exist(Correct \ A)

THEOREM StrongQuorumsShareCorrect ==
    Weight(Faulty) <= MostFaulty /\ MayBeStrong(A) /\ MayBeStrong(B) => Exist(A \cap B \cap Correct)

IsWithinT == 3 * T < N /\ Weight(Faulty) <= T

THEOREM EpochQuorumsShareCorrect == IsWithinT /\ Weight(A) >= N - T /\ Weight(B) >= N - T => Exist(A \cap B \cap Correct)

THEOREM SupportHasCorrect == IsWithinT /\ Weight(A) >= T + 1 => Exist(A \cap Correct)
=============================================================================
