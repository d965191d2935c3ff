-------------------------- MODULE StrongCommitProof -------------------------
(***************************************************************************)
(* The strong commit of Gong, Camilo, Nayak, Lewis-Pye and Kate is safe,   *)
(* as repaired, with up to f* faulty replicas. The theorem is about any    *)
(* two replicas and any block. These are constants, about which nothing is *)
(* assumed.                                                                *)
(***************************************************************************)
EXTENDS AbsStrongCommit

CONSTANTS One, Other, Ancestor

Types == ProtocolTypes /\ One \in Node /\ Other \in Node /\ Ancestor \in Log

TypedSpec == Spec /\ []Types

(* Of two votes for rival blocks, the later has a marker that hides the earlier. *)
MarkersCoverRivals ==
    \A v, w \in votes :
        v.by = w.by /\ ~Compatible(v.block, w.block) => Length(v.block) <= w.marker \/ Length(w.block) <= v.marker

(* Before its strong commit the marker sees to this, and afterwards line 18. *)
NoHighRival == \A vote \in votes : Length(vote.block) >= Length(strong[vote.by]) => IsPrefix(strong[vote.by], vote.block)

CommitIsEndorsed == strong[One] = Empty \/ IsUnanimous(strong[One]) \/ HasQuorum(strong[One])

AllHaveVotedOn(block) ==
    \A p \in Node : IsIn(p, Everyone) => \E vote \in votes : vote.by = p /\ IsPrefix(block, vote.block)

AncestorIsSupported ==
    IsPrefix(Ancestor, strong[Other]) => Ancestor = Empty \/ AllHaveVotedOn(Ancestor) \/ HasQuorum(Ancestor)

Inv == MarkersCoverRivals /\ NoHighRival /\ CommitIsEndorsed /\ AncestorIsSupported

-----------------------------------------------------------------------------
THEOREM OneEndorsement ==
    TypedSpec => [](\A v, w \in votes : \A a, b \in Log :
                  v.by = w.by /\ Endorses(v, a) /\ Endorses(w, b) /\ Length(a) = Length(b) => a = b)

(* Of two strong commits the higher has a block at the height of the lower, and so extends it. *)
THEOREM StrongSafety ==
    TypedSpec => [](IsPrefix(Ancestor, strong[Other]) /\ Length(Ancestor) = Length(strong[One]) => Ancestor = strong[One])
=============================================================================
