------------------------------- MODULE Stakes -------------------------------
(* Processes, their stake, and majorities in exact integer arithmetic. *)
EXTENDS Integers, Sequences, FiniteSets

CONSTANT Stake \* a sequence: Stake[p] is the weight of process p

Proc == 1..Len(Stake)

ASSUME \A p \in Proc : Stake[p] > 0

Weight(processes) ==
    LET upTo[p \in 0..Len(Stake)] ==
            IF p = 0 THEN 0 ELSE upTo[p - 1] + IF p \in processes THEN Stake[p] ELSE 0
    IN upTo[Len(Stake)]

(* A threshold counts only those of `some` that belong to `all`. *)
IsMajority(some, all) == 2 * Weight(some \cap all) > Weight(all)

(* The most members that together hold less than half of the stake. *)
LargestMinority(all) ==
    LET sizes == {Cardinality(some) : some \in {some \in SUBSET all : IsMajority(all \ some, all)}}
    IN CHOOSE size \in sizes : \A other \in sizes : other <= size
=============================================================================
