------------------------------- MODULE Repair -------------------------------
(***************************************************************************)
(* Algorithm 1 of Gong, Camilo, Nayak, Lewis-Pye and Kate, "Recover from   *)
(* Excessive Faults in Partially-Synchronous BFT SMR", as repaired.        *)
(*                                                                         *)
(* Until the network is stable, a replica receives any blocks, votes and   *)
(* proofs that exist or that the faulty can make, in any order. Of the     *)
(* inner protocol this assumes what module AccountabilityContract says:    *)
(* a block needs a quorum, a fork needs a third of the members faulty, and *)
(* two sides of a fork prove that. Module RepairProperties says what is    *)
(* owed afterwards.                                                        *)
(***************************************************************************)
EXTENDS RepairRules, AccountabilityTerms

VARIABLES
    known,      \* known[p]: the blocks that p has verified
    heard,      \* heard[p]: the votes that it has, its own among them
    guilty,     \* guilty[p]: those whom it has removed
    tip,        \* tip[p]: C*
    abandoned,  \* abandoned[p]: the branches from which it has shifted
    strong,     \* strong[p]: its last strong commit
    running,    \* running[p]: the root of the execution that it runs
    joined,     \* joined[p]: those of all that it has run
    phase,      \* "attack", then "stable", then "settled"
    last        \* the step just taken; no action of this module reads it

vars == <<known, heard, guilty, tip, abandoned, strong, running, joined, phase, last>>

Init ==
    /\ known = [p \in Correct |-> {<<>>}]
    /\ heard = [p \in Correct |-> {}]
    /\ guilty = [p \in Correct |-> {}]
    /\ tip = [p \in Correct |-> <<>>]
    /\ abandoned = [p \in Correct |-> {}]
    /\ strong = [p \in Correct |-> <<>>]
    /\ running = [p \in Correct |-> <<>>]
    /\ joined = [p \in Correct |-> {<<>>}]
    /\ phase = "attack"
    /\ last = [action |-> "Init", by |-> 0, messages |-> {}, blocks |-> {}, culprits |-> {}]

Did(action, p) == last' = [action |-> action, by |-> p, messages |-> {}, blocks |-> {}, culprits |-> {}]

Seen == UNION {known[p] : p \in Correct}

VotesBy(p) == {vote \in heard[p] : vote.by = p}

VoteFor(p, block, old) == [by |-> p, block |-> block, marker |-> ShownMarker(Marker(old, block), Len(block))]

-----------------------------------------------------------------------------
HasRival(block, blocks) ==
    ~Declares(block) /\ \E other \in blocks \ {block, <<>>} : ~Declares(other) /\ Parent(other) = Parent(block)

(* Lines 31-41, and what it takes to pass them. *)
Verifies(block, others) ==
    LET members == Members(Parent(block))
    IN IF Declares(block) THEN ~Declares(Parent(block)) /\ MayDeclare(block[Len(block)].expels, members)
       ELSE /\ MayDecide({q \in Correct : Root(block) \in joined[q]}, Faulty, members, IsInnerQuorum)
            /\ HasRival(block, others) => IsConviction(Faulty, Faulty, members, IsThird)

(* A vote for a branch that p lacks counts for the part that it has. *)
IsGenuine(vote) ==
    \/ vote.by \in Faulty
    \/ \E cast \in VotesBy(vote.by) : cast.marker = vote.marker /\ IsPrefix(vote.block, cast.block)

MayHave(p, blocks, votes, all, removed) ==
    /\ removed \subseteq Faulty
    /\ \A block \in blocks :
        /\ Parent(block) \in all /\ IsOpen(block, strong[p]) /\ Expelled(block) \subseteq removed
        /\ block \notin Seen => Verifies(block, Seen \cup blocks)
        /\ Declares(block) => \E child \in blocks : Parent(child) = block
        /\ HasRival(block, all) => IsConviction(removed, Faulty, Members(block), IsThird)
    /\ \A vote \in votes : vote.block \in all /\ IsGenuine(vote)

(* Lines 11-17, with the fault detector. "= TRUE" keeps TLC from branching on the guard. *)
Receive(p, blocks, votes, culprits) ==
    /\ MayHave(p, blocks, votes, known[p] \cup blocks, guilty[p] \cup culprits) = TRUE
    /\ known' = [known EXCEPT ![p] = @ \cup blocks]
    /\ heard' = [heard EXCEPT ![p] = @ \cup votes]
    /\ guilty' = [guilty EXCEPT ![p] = @ \cup culprits]
    /\ last' = [action |-> "Receive", by |-> p, messages |-> votes, blocks |-> blocks, culprits |-> culprits]
    /\ UNCHANGED <<tip, abandoned, strong, running, joined, phase>>

-----------------------------------------------------------------------------
Endorsers(p, block) == {vote.by : vote \in {v \in heard[p] : Endorses(v, block)}} \ guilty[p]

AnchorOf(p) ==
    LET removed == Cardinality(guilty[p])
        quorate == {b \in known[p] : Cardinality(Endorsers(p, b)) >= StrongQuorum(removed) /\ IsOpen(b, strong[p])}
    IN Anchor({b \in quorate : Cardinality(Endorsers(p, b)) = N - removed}, quorate)

(* Lines 18-22. A declaration counts only with its child, for which those who remain have voted. *)
Best(p) ==
    LET top == AnchorOf(p).top
        open == {b \in known[p] : ~Declares(b) /\ IsOpen(b, top) /\ IsOpen(b, strong[p])}
        IsBest(b) == \A other \in open \ {b} : ~Prefers(other, b)
    IN IF tip[p] \in open /\ IsBest(tip[p]) THEN tip[p] ELSE CHOOSE b \in open : IsBest(b)

Adopt(p, best) ==
    LET line == IF ~IsOpen(tip[p], AnchorOf(p).top) THEN 18 ELSE IF ExpelsMore(best, tip[p]) THEN 20 ELSE 22
        old == IF ~IsPrefix(tip[p], best) /\ RemembersVotes(line) THEN abandoned[p] \cup {tip[p]} ELSE abandoned[p]
    IN /\ tip' = [tip EXCEPT ![p] = best]
       /\ abandoned' = [abandoned EXCEPT ![p] = old]
       /\ heard' = [heard EXCEPT ![p] = @ \cup {VoteFor(p, best, old)}]
       /\ Did("Select", p)
       /\ UNCHANGED <<known, guilty, strong, running, joined, phase>>

Committable(p) ==
    {block \in Prefixes(tip[p]) :
        /\ Len(block) > Len(strong[p])
        /\ MayStronglyCommit(block, strong[p], Marker(abandoned[p], block),
                             Cardinality(Endorsers(p, block)), Cardinality(guilty[p]))}

StrongCommit(p, block) ==
    /\ strong' = [strong EXCEPT ![p] = block]
    /\ Did("StrongCommit", p)
    /\ UNCHANGED <<known, heard, guilty, tip, abandoned, running, joined, phase>>

(* Line 30. Replicas with one branch and the same proofs come to the same declaration unprompted. *)
Execution(p) ==
    LET members == Members(tip[p])
    IN IF MayDeclare(guilty[p] \cap members, members) THEN Declaration(tip[p], guilty[p] \cap members) ELSE Root(tip[p])

Join(p, root) ==
    /\ running' = [running EXCEPT ![p] = root]
    /\ joined' = [joined EXCEPT ![p] = @ \cup {root}]
    /\ Did("Join", p)
    /\ UNCHANGED <<known, heard, guilty, tip, abandoned, strong, phase>>

(* The first of p's rules that is due, and if none is, the other step. A rule that changes nothing would *)
(* stay due for ever, and nothing would be judged. That is shown as a deadlock.                           *)
ActsOr(p, Otherwise) ==
    \E best \in {Best(p)} :
        IF best # tip[p] THEN Adopt(p, best)
        ELSE \E blocks \in {Committable(p)} :
                IF blocks # {} THEN StrongCommit(p, Longest(blocks)) /\ strong' # strong
                ELSE IF Execution(p) # running[p] THEN Join(p, Execution(p))
                ELSE Otherwise

IsIdle(p) == Best(p) = tip[p] /\ Committable(p) = {} /\ Execution(p) = running[p]

Shown ==
    LET p == last.by
    IN [action |-> last.action, by |-> p, messages |-> last.messages, blocks |-> last.blocks, culprits |-> last.culprits,
        state |-> IF p = 0 THEN <<>>
                  ELSE [tip |-> tip[p], marker |-> VoteFor(p, tip[p], abandoned[p]).marker, strong |-> strong[p],
                        running |-> running[p], guilty |-> guilty[p]]]
=============================================================================
