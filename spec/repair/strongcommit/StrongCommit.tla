---------------------------- MODULE StrongCommit ----------------------------
(***************************************************************************)
(* The strong commit of module Repair by itself, under any inner protocol  *)
(* and any branch selector: a replica votes for any block that its own     *)
(* strong commit leaves open. The faulty endorse everything, and a replica *)
(* may have removed any number of them.                                    *)
(***************************************************************************)
EXTENDS Endorsement

CONSTANT Blocks \* closed under Parent, and without the genesis

VARIABLES
    voted,      \* voted[p]: the blocks for which p has voted, without their ancestors
    endorsed,   \* endorsed[p]: those that its votes endorse
    strong,     \* strong[p]: its last strong commit
    base,       \* base[p]: the last of them that took everyone's votes
    last        \* the step just taken; no action reads it

vars == <<voted, endorsed, strong, base, last>>

Init ==
    /\ voted = [p \in Correct |-> {}]
    /\ endorsed = [p \in Correct |-> {}]
    /\ strong = [p \in Correct |-> <<>>]
    /\ base = [p \in Correct |-> <<>>]
    /\ last = [action |-> "Init"]

Ballot(p, block) == [block |-> block, marker |-> ShownMarker(Marker(voted[p], block), Len(block))]

Vote(p, block) ==
    /\ IsOpen(block, strong[p])
    /\ \E vote \in {Ballot(p, block)} :
        /\ endorsed' = [endorsed EXCEPT ![p] = @ \cup {b \in Blocks : Endorses(vote, b)}]
        /\ last' = [action |-> "Vote", by |-> p, block |-> block, marker |-> vote.marker]
    /\ voted' = [voted EXCEPT ![p] = IF \E b \in @ : IsPrefix(block, b) THEN @ ELSE (@ \ Prefixes(block)) \cup {block}]
    /\ UNCHANGED <<strong, base>>

Endorsers(block) == Cardinality(Faulty) + Cardinality({p \in Correct : block \in endorsed[p]})

Removals == 0..Cardinality(Faulty)

Commit(p, block, removed) ==
    /\ MayStronglyCommit(block, strong[p], Marker(voted[p], block), Endorsers(block) - removed, removed)
    /\ strong' = [strong EXCEPT ![p] = block]
    /\ base' = [base EXCEPT ![p] = IF Len(block) > Len(strong[p]) + 1 THEN block ELSE @]
    /\ last' = [action |-> "StrongCommit", by |-> p, block |-> block, removed |-> removed,
                endorsers |-> Endorsers(block) - removed]
    /\ UNCHANGED <<voted, endorsed>>

Next == \E p \in Correct, block \in Blocks : Vote(p, block) \/ \E removed \in Removals : Commit(p, block, removed)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
StrongSafety == \A p, q \in Correct : Compatible(strong[p], strong[q])

OneEndorsement == \A p \in Correct : \A a, b \in endorsed[p] : Len(a) = Len(b) => a = b

(* Why the replicas converge: whoever has the votes that p committed by, and any others that *)
(* exist, is anchored on p's strong commit. Of unanimous blocks only the highest counts.      *)
Convergence ==
    \A p \in {p \in Correct : strong[p] # <<>>} :
        LET own == {b \in Prefixes(strong[p]) : Len(b) > Len(base[p])}
            quorate == {b \in Blocks : Endorsers(b) >= StrongQuorum(0)}
        IN \A other \in {b \in quorate : Endorsers(b) = N} \cup {<<>>}, counted \in {own, quorate} :
               IsPrefix(strong[p], Anchor({base[p], other}, counted).top)
=============================================================================
