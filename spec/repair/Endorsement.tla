----------------------------- MODULE Endorsement ----------------------------
(***************************************************************************)
(* Markers, endorsers and the strong commit of Gong, Camilo, Nayak, Lewis- *)
(* Pye and Kate, "Recover from Excessive Faults in Partially-Synchronous   *)
(* BFT SMR", as repaired. A block is its whole branch, so its height is    *)
(* its length.                                                             *)
(***************************************************************************)
EXTENDS Logs, FiniteSets

CONSTANTS
    N,
    Faulty,
    MostFaulty \* f*

Proc == 1..N
Correct == Proc \ Faulty

Parent(block) == Take(block, Len(block) - 1)

(* The height of the highest of these votes that conflicts with the block. *)
Marker(voted, block) == Max({0} \cup {Len(other) : other \in {b \in voted : ~Compatible(b, block)}})

(* Algorithm 1, line 10. *)
ShownMarker(marker, height) == marker

(* Definition 4, repaired: the marker counts against the last block too. *)
Endorses(vote, block) == vote.marker < Len(block) /\ IsPrefix(block, vote.block)

(* Definition 5, repaired: the endorsers that it takes, of those who are not removed. *)
StrongQuorum(removed) == (N + MostFaulty) \div 2 - removed + 1

QuorumSuffices(parentIsStrong) == parentIsStrong

OwnMarkerAllows(marker, height) == marker < height

MayStronglyCommit(block, strong, ownMarker, endorsers, removed) ==
    /\ Len(strong) < Len(block) /\ IsPrefix(strong, block)
    /\ OwnMarkerAllows(ownMarker, Len(block))
    /\ \/ endorsers = N - removed
       \/ QuorumSuffices(Len(block) = Len(strong) + 1) /\ endorsers >= StrongQuorum(removed)

(* Line 18: whether a branch is still an option, given a strong commit or an anchor. *)
IsOpen(branch, settled) == Compatible(branch, settled)

(* What someone may have strongly committed: the highest block that all endorse, *)
(* and then each child that has a strong quorum.                                 *)
RECURSIVE Extended(_, _)
Extended(block, quorate) ==
    LET children == {b \in quorate : Parent(b) = block}
    IN IF children = {} THEN block ELSE Extended(Longest(children), quorate)

Anchor(unanimous, quorate) ==
    LET base == Longest(unanimous \cup {<<>>}) IN [base |-> base, top |-> Extended(base, quorate)]
=============================================================================
