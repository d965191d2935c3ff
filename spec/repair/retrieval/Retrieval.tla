------------------------------ MODULE Retrieval -----------------------------
(***************************************************************************)
(* The chain retrieval of section 6.1 of Gong, Camilo, Nayak, Lewis-Pye    *)
(* and Kate, "Recover from Excessive Faults in Partially-Synchronous BFT   *)
(* SMR". Meanwhile the replica may get the oldest of the missing blocks    *)
(* from elsewhere.                                                         *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS Lengths, Batches

VARIABLES
    length,     \* L, the blocks that were missing at the start
    first,      \* b
    missing,    \* those that do not yet hang on a known block
    fetched,    \* how many of the newest have come
    batch,      \* how many to ask for next
    rounds,
    last        \* the step just taken; no action reads it

vars == <<length, first, missing, fetched, batch, rounds, last>>

NextBatch(size) == 2 * size

Init ==
    /\ length \in Lengths /\ first \in Batches
    /\ missing = length /\ fetched = 0 /\ batch = first /\ rounds = 0 /\ last = [action |-> "Init"]

(* A block names its parent, so the replica need not fetch one that it has. *)
Fetch ==
    /\ fetched < missing
    /\ fetched' = fetched + batch /\ batch' = NextBatch(batch) /\ rounds' = rounds + 1
    /\ last' = [action |-> "Fetch"]
    /\ UNCHANGED <<length, first, missing>>

Learn ==
    /\ fetched < missing
    /\ missing' = missing - 1
    /\ last' = [action |-> "Learn"]
    /\ UNCHANGED <<length, first, fetched, batch, rounds>>

Spec == Init /\ [][Fetch \/ Learn]_vars

(* The ceiling of log2(L/b + 1). *)
Bound == CHOOSE k \in 1..30 : first * (2^k - 1) >= length /\ first * (2^(k - 1) - 1) < length

RetrievalRounds == rounds <= Bound /\ (fetched >= missing /\ missing = length => rounds = Bound)
=============================================================================
