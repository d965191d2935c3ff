-------------------------- MODULE AbsStrongCommit ---------------------------
(***************************************************************************)
(* The votes and strong commits of modules Repair and StrongCommit, for    *)
(* any number of replicas and any tree of blocks. A block is its branch,   *)
(* and so a Log. A quorum is known only by its correct members, since the  *)
(* faulty endorse everything.                                              *)
(***************************************************************************)
EXTENDS AbsLengths

CONSTANTS
    Node,        \* the correct replicas
    Group,       \* the sets of replicas
    Everyone,
    Quorums,     \* those that, with the faulty, are enough for a strong commit, whoever is removed
    IsIn(_, _)   \* a correct replica in a group

VARIABLES votes, strong

vars == <<votes, strong>>

ProtocolTypes ==
    /\ LengthTypes
    /\ Quorums \subseteq Group /\ Everyone \in Group
    /\ \A p \in Node, Q \in Group : IsIn(p, Q) \in BOOLEAN
    /\ votes \subseteq [by : Node, block : Log, marker : Int]
    /\ strong \in [Node -> Log]

AllAreInEveryone == \A p \in Node : IsIn(p, Everyone)
ASSUME AllAreInEveryone

(* From module QuorumProof, if at most f* are faulty. *)
StrongQuorumsShareCorrect == \A P, Q \in Quorums : \E p \in Node : IsIn(p, P) /\ IsIn(p, Q)
ASSUME StrongQuorumsShareCorrect

(* No vote of p for a rival of the block is higher than the marker. *)
IsMarker(marker, p, block) ==
    marker >= 0 /\ \A vote \in votes : vote.by = p /\ ~Compatible(vote.block, block) => Length(vote.block) <= marker

(* Definition 4, repaired. *)
Endorses(vote, block) == vote.marker < Length(block) /\ IsPrefix(block, vote.block)

HasEndorsed(p, block) == \E vote \in votes : vote.by = p /\ Endorses(vote, block)

IsEndorsedBy(Q, block) == \A p \in Node : IsIn(p, Q) => HasEndorsed(p, block)

IsUnanimous(block) == IsEndorsedBy(Everyone, block)
HasQuorum(block) == \E Q \in Quorums : IsEndorsedBy(Q, block)

IsOpen(branch, settled) == Compatible(branch, settled)
QuorumSuffices(parentIsStrong) == parentIsStrong
OwnMarkerAllows(p, block) == IsMarker(Length(block) - 1, p, block)

Init == votes = {} /\ strong = [p \in Node |-> Empty]

(* Algorithm 1, lines 10 and 18. *)
Vote(vote) ==
    /\ IsOpen(vote.block, strong[vote.by]) /\ IsMarker(vote.marker, vote.by, vote.block)
    /\ votes' = votes \cup {vote}
    /\ UNCHANGED strong

(* Definition 5, repaired. *)
Commit(p, block) ==
    /\ IsProperPrefix(strong[p], block) /\ OwnMarkerAllows(p, block)
    /\ IsUnanimous(block) \/ (QuorumSuffices(Length(block) = Length(strong[p]) + 1) /\ HasQuorum(block))
    /\ strong' = [strong EXCEPT ![p] = block]
    /\ UNCHANGED votes

Next == (\E vote \in votes' : Vote(vote)) \/ \E p \in Node : \E block \in {strong'[p]} : Commit(p, block)

Spec == Init /\ [][Next]_vars
=============================================================================
