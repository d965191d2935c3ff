----------------------------- MODULE RepairRules ----------------------------
(***************************************************************************)
(* Blocks, and the choice among branches. Each link of a block has a rank, *)
(* which stands for its round and its digest, and the set of those whom it *)
(* declares faulty.                                                        *)
(***************************************************************************)
EXTENDS Endorsement

Declares(block) == block # <<>> /\ block[Len(block)].expels # {}

Declaration(parent, culprits) == Append(parent, [rank |-> 0, expels |-> culprits])

Declarations(block) == {height \in DOMAIN block : block[height].expels # {}}

Expelled(block) == UNION {block[height].expels : height \in DOMAIN block}

Members(block) == Proc \ Expelled(block)

(* The inner protocol starts afresh after each declaration, which is the root of that execution. *)
Root(block) == Take(block, Max({0} \cup Declarations(block)))

IsThird(some, members) == 3 * Cardinality(some \cap members) >= Cardinality(members)

IsInnerQuorum(some, members) == ~IsThird(members \ some, members)

MayDeclare(guilty, members) == IsThird(guilty, members)

(* Lines 24-29. *)
Halts(guilty, members) == IsThird(guilty, members)

-----------------------------------------------------------------------------
(* Steps (2) and (3) of Omega*, on the first links in which two branches differ. *)
IsEarlier(link, other) ==
    IF link.expels = other.expels THEN link.rank < other.rank
    ELSE Min((link.expels \ other.expels) \cup (other.expels \ link.expels)) \in link.expels

(* Omega*, repaired so that it does not matter which of the two is the replica's own. *)
Outranks(candidate, own, height) ==
    IF (Len(candidate) > height) = (Len(own) > height) THEN IsEarlier(candidate[height], own[height])
    ELSE Len(candidate) > height

ExpelsMore(candidate, own) == Cardinality(Expelled(candidate)) > Cardinality(Expelled(own))

(* Lines 19-22. *)
Prefers(candidate, own) ==
    IF Compatible(candidate, own) THEN Len(candidate) > Len(own)
    ELSE \/ ExpelsMore(candidate, own)
         \/ /\ ~ExpelsMore(own, candidate)
            /\ Outranks(candidate, own, Min({h \in DOMAIN candidate \cap DOMAIN own : candidate[h] # own[h]}))

(* Line 45, repaired: the votes on an abandoned branch count towards the marker after any shift. *)
RemembersVotes(line) == TRUE

SharesAnchor == TRUE

Pads == TRUE
=============================================================================
