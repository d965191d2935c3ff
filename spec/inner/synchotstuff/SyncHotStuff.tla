---------------------------- MODULE SyncHotStuff ----------------------------
(***************************************************************************)
(* Abraham, Malkhi, Nayak, Ren and Yin, "Sync HotStuff: Simple and         *)
(* Practical Synchronous State Machine Replication", for standard          *)
(* synchrony. It checks the safety that module Gadget assumes of the inner *)
(* protocol. A witness needs a majority, so a correct member has committed *)
(* its ledger.                                                             *)
(*                                                                         *)
(* The adversary is given more than it has. It leads every view and signs  *)
(* everything. It may have a member quit a view at any moment, which       *)
(* covers blame, and may show it any certificate that could be assembled.  *)
(***************************************************************************)
EXTENDS Logs, Stakes

CONSTANTS Delta, Faulty, Ledgers, LastView

Correct == Proc \ Faulty

ASSUME IsMajority(Correct, Proc)

VARIABLES
    member,    \* member[p]: view, lock, commit timers, and the rounds until it leaves, or -1
    votes,     \* the correct members' votes, each with its age up to Delta
    quits,     \* the same for the proofs with which they quit a view
    committed, \* the ledgers that correct members have committed
    turn,      \* the members below it are done in this round
    last       \* the step just taken; no action reads it

vars == <<member, votes, quits, committed, turn, last>>

(* A ledger stands for a block with all its ancestors. *)
Certificate(view, log) == [view |-> view, log |-> log]
OfGenesis == Certificate(1, <<>>)

Outranks(a, b) == a.view > b.view \/ (a.view = b.view /\ Len(a.log) > Len(b.log))

Certified(someVotes, helpers) ==
    {OfGenesis} \cup
    {c \in {Certificate(m.view, m.log) : m \in someVotes} :
        IsMajority(helpers \cup {m.by : m \in {m \in someVotes : Certificate(m.view, m.log) = c}}, Proc)}

Assemblable == Certified({m \in votes : m.age > 0}, Faulty)

(* What p must have received. A vote passes on its proposal. *)
Heard(p, messages) == {m \in messages : m.by = p \/ m.age = Delta}
HeardInView(p) == {m \in Heard(p, votes) : m.view = member[p].view}

MustQuit(p) ==
    \/ \E m \in Heard(p, quits) : m.view = member[p].view
    \/ \E a, b \in HeardInView(p) : ~Compatible(a.log, b.log)

CommitWait == 2 * Delta

LockAllows(lock, parent) == ~Outranks(lock, parent)

(* No rule of the protocol, and not of the Java: to commit the genesis only adds states. *)
MayBeCommitted(log) == log # <<>>

HasVoted(p, log, steady) == \E m \in HeardInView(p) : m.by = p /\ m.log = log /\ m.steady = steady

Step(action, p, log) == last' = [action |-> action, by |-> p, log |-> log]

Init ==
    /\ member = [p \in Correct |-> [view |-> 1, lock |-> OfGenesis, timers |-> {}, leaves |-> -1]]
    /\ votes = {} /\ quits = {} /\ committed = {} /\ turn = 0
    /\ last = [action |-> "Init", by |-> 0, log |-> <<>>]

(* Steady state, step 2. With a parent of an earlier view it is view change, step iv. *)
VoteOn(p, parent, log) ==
    LET s == member[p]
        steady == parent.view = s.view
    IN /\ s.leaves = -1 /\ ~MustQuit(p) /\ ~HasVoted(p, log, steady)
       /\ parent.view <= s.view /\ IsPrefix(parent.log, log)
       /\ IF steady THEN MayBeCommitted(log) ELSE log = parent.log /\ LockAllows(s.lock, parent)
       /\ \A m \in HeardInView(p) : Compatible(m.log, log)
       /\ votes' = votes \cup {[by |-> p, view |-> s.view, log |-> log, steady |-> steady, age |-> 0]}
       /\ member' = [member EXCEPT ![p].timers =
                        @ \cup IF steady THEN {[log |-> log, left |-> CommitWait]} ELSE {}]
       /\ Step("Vote", p, log) /\ turn' = p /\ UNCHANGED <<quits, committed>>

Vote(p) == \E parent \in Assemblable, log \in Ledgers \cup {<<>>} : VoteOn(p, parent, log)

(* View change, step i. After the last view nothing more is checked. *)
Quit(p) ==
    /\ member[p].leaves = -1
    /\ member' = [member EXCEPT ![p].timers = {}, ![p].leaves = Delta]
    /\ quits' = quits \cup {[by |-> p, view |-> member[p].view, age |-> 0]}
    /\ Step("Quit", p, <<>>) /\ turn' = p /\ UNCHANGED <<votes, committed>>

MustEnter(p) == member[p].leaves = 0 /\ member[p].view < LastView

(* View change, step ii. It surely has a certificate only for what it voted for itself. *)
Enter(p) ==
    \E lock \in Assemblable \cup Certified(Heard(p, votes), {}) :
        LET own == {m \in HeardInView(p) : HasVoted(p, m.log, TRUE)}
        IN /\ MustEnter(p)
           /\ \A c \in Certified(own, {}) \cup {member[p].lock} : ~Outranks(c, lock)
           /\ member' = [member EXCEPT ![p].view = @ + 1, ![p].lock = lock, ![p].leaves = -1]
           /\ Step("Enter", p, lock.log) /\ turn' = p /\ UNCHANGED <<votes, quits, committed>>

OneRoundOn(s) ==
    [s EXCEPT !.timers = {[t EXCEPT !.left = @ - 1] : t \in {t \in @ : t.left > 0}}, !.leaves = IF @ > 0 THEN @ - 1 ELSE @]

(* Steady state, step 3, once all that is due has been acted on. *)
EndTurn(p) ==
    LET s == member[p]
        done == {t.log : t \in {t \in s.timers : t.left = 0}}
    IN /\ ~MustEnter(p)
       /\ s.leaves = -1 => ~MustQuit(p) /\ \A m \in HeardInView(p) : m.steady => HasVoted(p, m.log, TRUE)
       /\ committed' = committed \cup done
       /\ member' = [member EXCEPT ![p] = OneRoundOn(@)]
       /\ IF done = {} THEN Step("Wait", p, <<>>) ELSE Step("Commit", p, Longest(done))
       /\ turn' = p + 1 /\ UNCHANGED <<votes, quits>>

Older(messages) == {[m EXCEPT !.age = Min({@ + 1, Delta})] : m \in messages}

Tick ==
    /\ votes' = Older(votes) /\ quits' = Older(quits) /\ turn' = 0
    /\ Step("Tick", 0, <<>>) /\ UNCHANGED <<member, committed>>

Next ==
    LET waiting == {p \in Correct : p >= turn}
        p == Min(waiting)
    IN IF waiting = {} THEN Tick ELSE Vote(p) \/ Quit(p) \/ Enter(p) \/ EndTurn(p)

Spec == Init /\ [][Next]_vars

(* Definition 5 of "Better Safe than Sorry". *)
CertifiablySafe == \A a, b \in committed : Compatible(a, b)

(* Lemmas 1 and 2 of "Sync HotStuff". A certificate that broke this would do its harm in the view after the last. *)
UniqueExtensibility ==
    [](\A log \in committed, c \in Certified({m \in votes : m.view = LastView}, Faulty) : Compatible(log, c.log))
=============================================================================
