-------------------------------- MODULE Draws -------------------------------
(***************************************************************************)
(* All that is assumed of the median rule's random choices. With many      *)
(* servers, O(log n) rounds of sampling do certain things with high        *)
(* probability. TLC has few servers and no probability, so one round's     *)
(* draws must do each. This module cannot see a server or a rule: only who *)
(* asked whom, and got through.                                            *)
(***************************************************************************)
EXTENDS Integers, Sequences, FiniteSets

Asked(asked) == {asked[j] : j \in DOMAIN asked}

(* How many of these requests go to a set of servers. *)
Count(asked, set) == Cardinality({j \in DOMAIN asked : asked[j] \in set})

(* For Theorem 1: any ℓ of the requests go mostly to one server, the pivot. *)
Converges(asked, pivot, sample) == Len(asked) < sample \/ 2 * (Len(asked) - Count(asked, {pivot})) < sample

(* For Lemmas 2.1 and 2.3, by which a minority cannot keep itself going: any ℓ of them go to a majority. *)
Spans(asked, n, sample) == \A few \in SUBSET Asked(asked) : 2 * Cardinality(few) <= n => Count(asked, few) < sample

(* For Lemma 2.2 and Theorem 4: ℓ requests, which go to all of a quorum and to nobody else. *)
Covers(asked, quorum, sample) == Len(asked) = sample /\ Asked(asked) = quorum

Quorums(n) == {set \in SUBSET (1..n) : Cardinality(set) = n \div 2 + 1}
=============================================================================
