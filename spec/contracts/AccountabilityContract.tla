----------------------- MODULE AccountabilityContract -----------------------
(***************************************************************************)
(* Accountable consensus: the most that an inner protocol may do under     *)
(* modules Wrapper and Repair. Tendermint and HotStuff refine it.          *)
(***************************************************************************)
EXTENDS AccountabilityTerms

CONSTANTS
    Members, Faulty, Genesis,
    IsQuorumOf(_, _),
    AreEnoughOf(_, _), \* whether some of the members are as many as a fork must convict
    Proven(_, _)       \* those whom two certificates prove guilty, with no other message

VARIABLES
    participants, \* the correct members that have taken part
    certificates  \* all that anyone could assemble; each makes its `log` final

Init == participants = {} /\ certificates = {}

(* One vote may complete several certificates. The quantifier has TLC evaluate each mapping once. *)
Next ==
    \E before \in {certificates}, after \in {certificates'} :
        /\ participants \subseteq participants' /\ before \subseteq after
        /\ \A c \in after \ before :
              /\ MayDecide(participants', Faulty, Members, IsQuorumOf)
              /\ IsAccountableBeside(c, after, Genesis, Proven, Faulty, Members, AreEnoughOf)

Spec == Init /\ [][Next]_<<participants, certificates>>
=============================================================================
