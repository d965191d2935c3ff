------------------------------- MODULE Stakes -------------------------------
(* Processes, their stake, and thresholds in exact integer arithmetic. *)
EXTENDS Integers, Sequences

CONSTANTS
    Stake,  \* a sequence: Stake[p] is the weight of process p
    Faulty, \* the processes that the adversary controls
    RhoC    \* <<numerator, denominator>>; the liveness resilience is (1 - RhoC) / 2

Proc == 1..Len(Stake)
Correct == Proc \ Faulty

ASSUME /\ \A p \in Proc : Stake[p] > 0
       /\ Faulty \subseteq Proc /\ Correct # {}
       /\ 0 < RhoC[1] /\ RhoC[1] < RhoC[2]

Weight(processes) ==
    LET upTo[p \in 0..Len(Stake)] ==
            IF p = 0 THEN 0 ELSE upTo[p - 1] + IF p \in processes THEN Stake[p] ELSE 0
    IN upTo[Len(Stake)]

(* Each threshold counts only those of `some` that belong to `all`. *)
IsMajority(some, all) == 2 * Weight(some \cap all) > Weight(all)

ReachesRhoC(some, all) == RhoC[2] * Weight(some \cap all) >= RhoC[1] * Weight(all)

ReachesRhoL(some, all) ==
    2 * RhoC[2] * Weight(some \cap all) >= (RhoC[2] - RhoC[1]) * Weight(all)

(* More than 1 - rho_L, so that two quorums share more than rho_C. *)
IsQuorum(some, all) == ~ReachesRhoL(all \ some, all)
=============================================================================
