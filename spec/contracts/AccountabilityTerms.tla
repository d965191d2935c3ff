------------------------ MODULE AccountabilityTerms -------------------------
(***************************************************************************)
(* What modules Wrapper and Repair assume of one execution of the inner    *)
(* protocol, apart from liveness. Module AccountabilityContract is built   *)
(* from the same operators. The thresholds are arguments, since Wrapper    *)
(* weighs stake and Repair counts heads.                                   *)
(***************************************************************************)
EXTENDS Logs

(* Nothing is decided until a quorum is faulty or has taken part. *)
MayDecide(participants, faulty, members, IsQuorumOf(_, _)) == IsQuorumOf(faulty \cup participants, members)

(* What the two sides of a fork prove: enough are guilty, and nobody who is correct. *)
IsConviction(guilty, faulty, members, AreEnoughOf(_, _)) == guilty \subseteq faulty /\ AreEnoughOf(guilty, members)

(* Whether c may exist beside the other certificates. Proven(c, d) are those whom the two prove guilty. *)
IsAccountableBeside(c, others, genesis, Proven(_, _), faulty, members, AreEnoughOf(_, _)) ==
    /\ IsPrefix(genesis, c.log)
    /\ \A d \in others : Compatible(c.log, d.log) \/ IsConviction(Proven(c, d), faulty, members, AreEnoughOf)
=============================================================================
