------------------------------- MODULE OpenBox ------------------------------
(***************************************************************************)
(* One height of Tendermint or of HotStuff with indexed locks (Algorithms  *)
(* 3 and 5), with no timing at all. The faulty sign everything, and a      *)
(* correct replica may skip any step. In HotStuff a value stands for a     *)
(* whole branch.                                                           *)
(***************************************************************************)
EXTENDS LockRules, FiniteSets

CONSTANTS
    N, Faulty, Values, LastRound,
    Leader,     \* of each round
    IsHotStuff,
    Shifters    \* those whom Algorithm 1 may move to a second execution

VARIABLES
    position,   \* position[p]: the round and the kind of p's last statement, as one number
    scope,      \* scope[p]: its execution
    lock, high, \* its certificates
    said,       \* said[p]: its statements
    last        \* the step just taken; no action reads it

vars == <<position, scope, lock, high, said, last>>

Correct == 1..N \ Faulty
Rounds == 1..LastRound
Quorum == N - (N - 1) \div 3

(* Two quorums share f + 1 replicas, and only the faulty sign what convicts. *)
ASSUME 3 * (2 * Quorum - N) >= N /\ Cardinality(Faulty) < Quorum

Init ==
    /\ position = [p \in Correct |-> 0]
    /\ scope = [p \in Correct |-> 1]
    /\ lock = [p \in Correct |-> NoneHeld(TRUE)]
    /\ high = [p \in Correct |-> NoneHeld(FALSE)]
    /\ said = [p \in Correct |-> {}]
    /\ last = [action |-> "Init"]

Said == UNION {said[p] : p \in Correct}

Ballot(s) == [scope |-> s.scope, kind |-> s.kind, round |-> s.round, block |-> s.block, basis |-> s.basis]

(* The ballots of a kind that have a quorum. *)
Certified(kind) ==
    LET votes == {s \in Said : s.kind = kind /\ s.block # Nil}
    IN {ballot \in {Ballot(s) : s \in votes} :
            Cardinality(Faulty \cup {s.by : s \in {s \in votes : Ballot(s) = ballot}}) >= Quorum}

(* A NewView may come late. It ends its signer's votes in earlier views, but not its proposal. *)
IsInTurn(p, order, kind, round) ==
    CASE kind = "new view" -> TRUE
      [] kind = "propose" -> \A s \in said[p] : s.kind = "new view" \/ s.round < round
      [] OTHER -> position[p] < 5 * round + order

Say(p, action, order, kind, round, block, basis, shown) ==
    LET statement == [by |-> p, scope |-> scope[p], kind |-> kind, round |-> round, block |-> block, basis |-> basis, shown |-> shown]
    IN /\ IsInTurn(p, order, kind, round) = TRUE
       /\ position' = [position EXCEPT ![p] = IF @ < 5 * round + order THEN 5 * round + order ELSE @]
       /\ said' = [said EXCEPT ![p] = @ \cup {statement}]
       /\ last' = [action |-> action, by |-> p, statement |-> statement]
       /\ UNCHANGED scope

Bases(p, round, block) ==
    {0} \cup {c.round : c \in {c \in Certified("prepare") : c.scope = scope[p] /\ c.block = block /\ c.round < round}}

IsProposed(p, round, block, basis) ==
    \/ Leader[round] \in Faulty
    \/ [scope |-> scope[p], kind |-> "propose", round |-> round, block |-> block, basis |-> basis] \in {Ballot(s) : s \in Said}

(* Also for a view that p is past, to help others into it. *)
NewView(p, round) ==
    /\ IsHotStuff /\ \A s \in said[p] : s.kind = "new view" => s.round < round
    /\ Say(p, "NewView", 0, "new view", round, Nil, 0, high[p]) /\ UNCHANGED <<lock, high>>

Propose(p, round, block, basis) ==
    p = Leader[round] /\ Say(p, "Propose", 1, "propose", round, block, basis, lock[p]) /\ UNCHANGED <<lock, high>>

Prepare(p, round, block, basis) ==
    /\ IF block = Nil THEN ~IsHotStuff ELSE lock[p].round <= basis /\ IsProposed(p, round, block, basis)
    /\ Say(p, "Prepare", 2, "prepare", round, block, basis, lock[p]) /\ UNCHANGED <<lock, high>>

(* Locks and high QCs share one counter. *)
Taken(p, isLock, c) ==
    [isLock |-> isLock, index |-> 1 + IF lock[p].index > high[p].index THEN lock[p].index ELSE high[p].index,
     round |-> c.round, block |-> c.block]

Attest(p, c) ==
    /\ IsHotStuff /\ c.scope = scope[p]
    /\ Say(p, "Attest", 3, "attest", c.round, c.block, c.basis, Taken(p, FALSE, c))
    /\ high' = [high EXCEPT ![p] = Taken(p, FALSE, c)] /\ UNCHANGED lock

Lockable == Certified(IF IsHotStuff THEN "attest" ELSE "prepare")

(* A precommit of Tendermint does not name the basis of the prevotes that it follows. *)
LockBasis(c) == IF IsHotStuff THEN c.basis ELSE 0

Lock(p, c) ==
    /\ c.scope = scope[p]
    /\ Say(p, "Lock", 4, "lock", c.round, c.block, LockBasis(c), Taken(p, TRUE, c))
    /\ lock' = [lock EXCEPT ![p] = Taken(p, TRUE, c)] /\ UNCHANGED high

(* Tendermint's precommit for nil, which leaves the lock as it is. *)
LockNil(p, round) ==
    ~IsHotStuff /\ Say(p, "LockNil", 4, "lock", round, Nil, 0, lock[p]) /\ UNCHANGED <<lock, high>>

(* Its rounds go on, as in the paper. *)
Shift(p) ==
    /\ p \in Shifters /\ scope[p] = 1 /\ lock[p].index > 0
    /\ scope' = [scope EXCEPT ![p] = 2]
    /\ lock' = [lock EXCEPT ![p] = NoneHeld(TRUE)] /\ high' = [high EXCEPT ![p] = NoneHeld(FALSE)]
    /\ last' = [action |-> "Shift", by |-> p]
    /\ UNCHANGED <<position, said>>

(* The steps of a replica, with its own choices taken from these rounds and values. *)
Acts(p, rounds, values) ==
    \/ \E round \in rounds :
        \/ NewView(p, round) \/ Prepare(p, round, Nil, 0) \/ LockNil(p, round)
        \/ \E block \in values : \E basis \in Bases(p, round, block) :
               Propose(p, round, block, basis) \/ Prepare(p, round, block, basis)
    \/ \E c \in Certified("prepare") : Attest(p, c)
    \/ \E c \in Lockable : Lock(p, c)
    \/ Shift(p)

Next == \E p \in Correct : Acts(p, Rounds, Values)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
Kinds == {"new view", "propose", "prepare", "attest", "lock"}
Held == [isLock : BOOLEAN, index : 0..2, round : 0..LastRound, block : Values \cup {Nil}]

(* All that the faulty can sign. *)
Signable ==
    [by : Faulty, scope : 1..2, kind : Kinds, round : Rounds, block : Values \cup {Nil}, basis : 0..LastRound, shown : Held]

(* Those with any ballot and little to show, or with a statement's ballot and any certificate. *)
Resembling(s) ==
    [by : Faulty, scope : {s.scope}, kind : Kinds, round : Rounds, block : Values \cup {Nil},
     basis : {0, s.basis}, shown : {NoneHeld(TRUE), s.shown}]
    \cup {[s EXCEPT !.by = q, !.shown = shown] : q \in Faulty, shown \in Held}

(* What the faulty pair a statement with. A model with few statements can afford all of Signable. *)
Invented(s) == Resembling(s)

Framed(s) == Correct \cap UNION {Blame(s, other) \cup Blame(other, s) : other \in Said \cup Invented(s)}

(* Each pair is tried when its later statement is made. *)
Soundness == "statement" \in DOMAIN last => Framed(last.statement) = {}

(* Whatever certificates a signer shows with these two ballots, they convict it. *)
Damns(one, other) ==
    LET Stated(c) == {s \in {[by |-> 0, scope |-> c.scope, kind |-> c.kind, round |-> c.round, block |-> c.block,
                              basis |-> c.basis, shown |-> shown] : shown \in Held} : Blame(s, s) = {}}
    IN \A a \in Stated(one), b \in Stated(other) : 0 \in Blame(a, b) \cup Blame(b, a)

Damning ==
    LET ballots == [scope : {1}, kind : {"prepare", "lock"}, round : Rounds, block : Values, basis : 0..LastRound - 1]
        possible == {c \in ballots : c.basis < c.round}
    IN {pair \in possible \X possible : Damns(pair[1], pair[2])}

(* A decision comes with the statements of its quorum, of the one before, and of all that this builds on. *)
RECURSIVE Backing(_)
Backing(c) ==
    {c} \cup UNION {Backing(d) : d \in {d \in Certified("prepare") : d.scope = c.scope /\ d.round = c.basis /\ d.round < c.round /\ d.block = c.block}}

Decision(c) == {[c EXCEPT !.basis = LockBasis(c)]} \cup Backing([c EXCEPT !.kind = "prepare"])

(* Each decision is named with the basis of the first votes that come with it. *)
Forks ==
    LET locks == Certified("lock")
        named == {[c EXCEPT !.kind = "lock"] : c \in Certified("prepare")}
        decided == {c \in named : c.scope = 1 /\ [c EXCEPT !.basis = LockBasis(c)] \in locks}
    IN {pair \in decided \X decided : pair[1].block # pair[2].block}

Completeness ==
    last.action = "Lock" => \A fork \in Forks : (Decision(fork[1]) \X Decision(fork[2])) \cap Damning # {}

(* The indices leave the protocol as safe as it was. *)
AgreesWithinBound == [](3 * Cardinality(Faulty) < N => Forks = {})
=============================================================================
