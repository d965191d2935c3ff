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

Say(p, action, order, kind, round, block, basis, shown) ==
    LET statement == [by |-> p, scope |-> scope[p], kind |-> kind, round |-> round, block |-> block, basis |-> basis, shown |-> shown]
    IN /\ kind # "new view" => position[p] < 5 * round + order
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

Lock(p, c) ==
    /\ c.scope = scope[p]
    /\ Say(p, "Lock", 4, "lock", c.round, c.block, c.basis, Taken(p, TRUE, c))
    /\ lock' = [lock EXCEPT ![p] = Taken(p, TRUE, c)] /\ UNCHANGED high

(* Its rounds go on, as in the paper. *)
Shift(p) ==
    /\ p \in Shifters /\ scope[p] = 1 /\ lock[p].index > 0
    /\ scope' = [scope EXCEPT ![p] = 2]
    /\ lock' = [lock EXCEPT ![p] = NoneHeld(TRUE)] /\ high' = [high EXCEPT ![p] = NoneHeld(FALSE)]
    /\ last' = [action |-> "Shift", by |-> p]
    /\ UNCHANGED <<position, said>>

Next ==
    \E p \in Correct :
        \/ \E round \in Rounds : NewView(p, round)
        \/ \E round \in {r \in Rounds : position[p] < 5 * r + 2} :
            \/ Prepare(p, round, Nil, 0)
            \/ \E block \in Values : \E basis \in Bases(p, round, block) :
                   Propose(p, round, block, basis) \/ Prepare(p, round, block, basis)
        \/ \E c \in Certified("prepare") : Attest(p, c)
        \/ \E c \in Lockable : Lock(p, c)
        \/ Shift(p)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
(* Votes that the faulty make up about a statement's round. *)
Invented(s) ==
    {[by |-> q, scope |-> s.scope, kind |-> "prepare", round |-> s.round, block |-> block, basis |-> 0, shown |-> NoneHeld(TRUE)] :
        q \in {CHOOSE q \in Faulty : TRUE}, block \in Values \cup {Nil}}

Framed(s) == Correct \cap UNION {Blame(s, other) \cup Blame(other, s) : other \in Said \cup Invented(s)}

(* Each pair is tried when its later statement is made. *)
Soundness == "statement" \in DOMAIN last => Framed(last.statement) = {}

(* Whatever certificates a signer shows with these two ballots, they convict it. *)
Damns(one, other) ==
    LET held == [isLock : BOOLEAN, index : 0..2, round : 0..LastRound, block : Values \cup {Nil}]
        Stated(c) == {s \in {[by |-> 0, scope |-> c.scope, kind |-> c.kind, round |-> c.round, block |-> c.block,
                              basis |-> c.basis, shown |-> shown] : shown \in held} : Blame(s, s) = {}}
    IN \A a \in Stated(one), b \in Stated(other) : 0 \in Blame(a, b) \cup Blame(b, a)

Damning ==
    LET ballots == [scope : {1}, kind : {"prepare", "lock"}, round : Rounds, block : Values, basis : 0..LastRound - 1]
        possible == {c \in ballots : c.basis < c.round}
    IN {pair \in possible \X possible : Damns(pair[1], pair[2])}

(* A decision comes with the statements of its quorum, of the one before, and of all that this builds on. *)
RECURSIVE Backing(_)
Backing(c) ==
    {c} \cup UNION {Backing(d) : d \in {d \in Certified("prepare") : d.scope = c.scope /\ d.round = c.basis /\ d.block = c.block}}

Decision(c) == {c} \cup Backing([c EXCEPT !.kind = "prepare"])

Forks == LET decided == {c \in Certified("lock") : c.scope = 1} IN {pair \in decided \X decided : pair[1].block # pair[2].block}

Completeness ==
    last.action = "Lock" => \A fork \in Forks : (Decision(fork[1]) \X Decision(fork[2])) \cap Damning # {}
=============================================================================
