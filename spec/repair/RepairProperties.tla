-------------------------- MODULE RepairProperties --------------------------
(***************************************************************************)
(* What happens once the network is stable, and the properties. From then  *)
(* on the replicas get only what they are owed, so the liveness properties *)
(* are invariants of the state in which nothing more is. A transaction is  *)
(* submitted at that moment, and is in every block of rank Late.           *)
(***************************************************************************)
EXTENDS Repair

CONSTANT Alive \* whether the faulty are alive but corrupt: those not proven guilty vote again

Late == 9

HasLate(block) == \E height \in DOMAIN block : block[height].rank = Late

Enters(next) ==
    phase' = next /\ UNCHANGED <<known, heard, guilty, tip, abandoned, strong, running, joined>>

Stabilize == phase = "attack" /\ Enters("stable") /\ Did("Stabilize", 0)

Tips == {tip[p] : p \in Correct}

(* A replica's status: its last vote and, while someone is on a conflicting branch, those for its anchor. *)
Status(q) ==
    LET anchor == AnchorOf(q)
        anchored == {b \in Prefixes(anchor.top) : Len(b) >= Len(anchor.base)}
    IN {VoteFor(q, tip[q], abandoned[q])} \cup
       IF SharesAnchor /\ \E other \in Tips : ~Compatible(other, anchor.top)
       THEN {vote \in heard[q] : vote.by \notin guilty[q] /\ \E b \in anchored : Endorses(vote, b)}
       ELSE {}

Helpers == IF Alive THEN Faulty \ UNION {guilty[p] : p \in Correct} ELSE {}

Sent ==
    UNION {Status(q) : q \in Correct} \cup
    IF Cardinality(Tips) = 1 THEN {[by |-> q, block |-> Longest(Tips), marker |-> 0] : q \in Helpers} ELSE {}

Owed(p, sent) ==
    LET blocks == UNION {Prefixes(b) : b \in {b \in Tips : IsOpen(b, strong[p])}} \ known[p]
        cut == {[vote EXCEPT !.block = Longest(Prefixes(@) \cap (known[p] \cup blocks))] : vote \in sent}
    IN [blocks |-> blocks,
        votes |-> {vote \in cut \ heard[p] : vote.by \notin guilty[p] \cup {p} /\ Endorses(vote, vote.block)},
        culprits |-> UNION {guilty[q] : q \in Correct} \ guilty[p]]

IsNothing(owed) == owed.blocks = {} /\ owed.votes = {} /\ owed.culprits = {}

(* The inner protocol is live if all run one execution, on one block, and have something to commit. *)
Grows(p) ==
    LET members == Members(running[p])
    IN /\ \A q \in Correct : tip[q] = tip[p] /\ running[q] = running[p]
       /\ ~Halts(guilty[p] \cap members, members) /\ IsInnerQuorum(Correct \cup Helpers, members)
       /\ \/ ~HasLate(tip[p])
          \/ running[p] # Root(tip[p])
          \/ Pads /\ \E q \in Correct : ~Endorses(VoteFor(q, tip[q], abandoned[q]), tip[q])

NextBlocks(p) ==
    LET head == IF running[p] = Root(tip[p]) THEN tip[p] ELSE running[p]
    IN {head, Append(head, [rank |-> Late, expels |-> {}])} \ known[p]

(* When nobody has a rule due. A fork that comes to light convicts one of the gangs. *)
Progress(gangs) ==
    \E sent \in {Sent} :
        LET waiting == {p \in Correct : ~IsNothing(Owed(p, sent))}
        IN IF waiting # {}
           THEN \E p \in waiting : \E owed \in {Owed(p, sent)} :
                    LET exposed == \E b \in owed.blocks :
                                      /\ HasRival(b, known[p] \cup owed.blocks)
                                      /\ ~IsThird(guilty[p] \cup owed.culprits, Members(b))
                    IN \E gang \in IF exposed THEN gangs ELSE {{}} :
                           Receive(p, owed.blocks, owed.votes, owed.culprits \cup (gang \ guilty[p]))
           ELSE IF Grows(Min(Correct)) THEN \E p \in Correct : NextBlocks(p) # {} /\ Receive(p, NextBlocks(p), {}, {})
           ELSE Enters("settled") /\ Did("Settle", 0)

-----------------------------------------------------------------------------
IsSettled == phase = "settled"

(* The second half keeps a wrong IsThird from excusing itself. *)
IsWithinBound == ~IsThird(Faulty, Proc) \/ 3 * Cardinality(Faulty) < N

Committed == Tips \cup UNION {abandoned[p] : p \in Correct}
HasForked == \E a, b \in Committed : ~Compatible(a, b)

Safety == IsWithinBound => ~HasForked

Liveness == IsWithinBound /\ IsSettled => \A p \in Correct : HasLate(tip[p])

StrongSafety == \A p, q \in Correct : Compatible(strong[p], strong[q]) /\ IsPrefix(strong[p], tip[p])

(* Votes and blocks are only added, so it is enough to look when they are. *)
OneEndorsement ==
    last.action = "Select" =>
        LET endorsed == {b \in known[last.by] : \E vote \in VotesBy(last.by) : Endorses(vote, b)}
        IN \A a, b \in endorsed : Len(a) = Len(b) => a = b

(* A tournament is transitive just if no two players have won equally often. *)
OneOrder ==
    last.blocks # {} =>
        LET branches == {b \in Seen : ~Declares(b)}
            Beaten(b) == {other \in branches \ {b} : Prefers(b, other)}
        IN /\ \A b \in branches : \A other \in Beaten(b) : ~Prefers(other, b)
           /\ {Cardinality(Beaten(b)) : b \in branches} = 0..Cardinality(branches) - 1

Convergence == IsSettled /\ Alive => Cardinality(Tips) = 1

ForkExpels ==
    IsSettled /\ Alive =>
        \A p, q \in Correct : Expelled(tip[p]) = Expelled(tip[q]) /\ (HasForked => IsThird(Expelled(tip[p]), Proc))

StrongLiveness == IsSettled /\ Alive => \A p \in Correct : HasLate(strong[p])

TwoEliminations == \A p \in Correct : Cardinality(Declarations(tip[p])) <= 2
=============================================================================
