------------------------------- MODULE MCMvba -------------------------------
(***************************************************************************)
(* The orders of steps that the models try, their VIEW, and the variants.  *)
(*                                                                         *)
(* Views follow each other: once the next has its leader, whoever has not  *)
(* entered it takes no more steps. A party reads only messages of its own  *)
(* view and decisions, so any run can be put in that order.                *)
(*                                                                         *)
(* A view is a list of stages, in each of which the parties take at most   *)
(* one step in turn. A step delivers messages of one kind that make their  *)
(* party send. Those that are only stored wait until they do. The          *)
(* proposals of all but the leader are signed as far as they can be at the *)
(* start, since that only adds to what the adversary may deliver.          *)
(***************************************************************************)
EXTENDS MvbaAdversary, Coverage

CONSTANTS
    Coins, \* for each view, the outcomes that its coin may have
    Stages

ASSUME Cardinality(Faulty) <= 1

VARIABLE turn \* counts the parties' turns in the stages of the view

GivenLeaders(view) == IF view \in DOMAIN Coins THEN Coins[view] ELSE {}

OneView == <<Proc>>
TwoViews == <<{1} \cup Faulty, {2} \cup Faulty>>
FirstThenFaulty == <<{1}, Faulty>>
FirstSecondFaulty == <<{1}, {2}, Faulty>>
First == <<{1}>>
FaultyThenSecond == <<Faulty, {2}>>
FirstOrLast == <<{1, N}>>

View == Len(coin)
Leader == coin[View]

-----------------------------------------------------------------------------
(* In an eager stage a party must take a step if it can. *)
Stage(kind, whose, eager) == [kind |-> kind, whose |-> whose, eager |-> eager]

Opening ==
    <<Stage(<<"propose">>, "correct", TRUE), Stage(<<"propose">>, "faulty", FALSE),
      Stage(<<"endorse", "lock">>, "others", TRUE), Stage(<<"lock">>, "others", TRUE),
      Stage(<<"endorse", "finish">>, "others", TRUE)>>

OfTheLeader ==
    <<Stage(<<"endorse", "lock">>, "leader", FALSE), Stage(<<"lock">>, "leader", FALSE),
      Stage(<<"endorse", "finish">>, "leader", FALSE)>>

Election == <<Stage(<<"finish">>, "any", FALSE), Stage(<<"toss">>, "any", TRUE)>>

Closing == <<Stage(<<"vote">>, "any", FALSE), Stage(<<"decide">>, "any", FALSE)>>

(* The leader's proposal gets as far as the adversary likes, before the election and after it. *)
Phased == Opening \o OfTheLeader \o Election \o OfTheLeader \o Closing

Eager(stages) == [k \in DOMAIN stages |-> [stages[k] EXCEPT !.eager = TRUE]]

(* Far fewer choices: what is begun is completed, and a lock is shown to all or, until they have voted, to none. *)
Brisk ==
    Eager(Opening) \o <<Head(OfTheLeader)>> \o Eager(Tail(OfTheLeader)) \o Eager(Election)
        \o <<Head(OfTheLeader)>> \o Eager(Tail(OfTheLeader)) \o <<Head(Closing)>>

(* Some learn the leader, and their decisions come before the others do. *)
Overtaking ==
    Eager(Opening \o OfTheLeader \o <<Head(Election)>>)
        \o <<Stage(<<"toss">>, "any", FALSE), Stage(<<"decide">>, "correct", FALSE)>> \o Tail(Election) \o <<Head(Closing)>>

(* Brisk, but the leader's lock may reach only some. *)
SplitLock ==
    Eager(Opening) \o SubSeq(OfTheLeader, 1, 2) \o Eager(SubSeq(OfTheLeader, 3, 3) \o Election) \o <<Head(Closing)>>

(* The faulty claim a decision before the leader is known. *)
EarlyClaims ==
    Eager(Opening) \o <<Head(OfTheLeader)>> \o Eager(Tail(OfTheLeader)) \o <<Stage(<<"decide">>, "early", FALSE)>> \o Eager(Election) \o <<Head(Closing)>>

(* After the opening, these come in any order and any number of times. *)
Interleaved == Opening
FreeStages == {Phased[k] : k \in Len(Opening) + 1..Len(Phased)}

Origin(m) == IF m.type = "endorse" THEN m.origin ELSE m.from

IsOf(stage, m) ==
    /\ Kind(m) = stage.kind
    /\ CASE stage.whose = "correct" -> m.from \in Correct [] stage.whose = "faulty" -> m.from \in Faulty
         [] stage.whose = "leader" -> Origin(m) = Leader [] stage.whose = "others" -> Origin(m) # Leader
         [] OTHER -> TRUE

(* Of the proposals of one value that a party takes, one stands for all. *)
Lies(p, stage, certificates) ==
    LET types == IF stage.kind = <<"vote">> THEN {"yes", "no"} ELSE {stage.kind[1]}
        forged == UNION {Forged(q, type, view, certificates) :
                            q \in IF "endorse" \in types THEN Proc ELSE {p}, type \in types, view \in 1..View}
        taken == TLCEval({m \in forged :
                            (Keeps(p, state[p], m) \/ IsDecisive(state[p], m)) /\ IsOf(stage, m)})
    IN IF stage.whose = "correct" \/ (stage.kind = <<"lock">> /\ stage.whose = "leader" /\ Leader \in Correct) THEN {}
       ELSE IF stage.whose # "faulty" THEN taken
       ELSE {CHOOSE m \in taken : m.value = value : value \in {m.value : m \in taken}}

Batches(p, stage, certificates) ==
    LET s == state[p]
        owed == {m \in sent : IsOf(stage, m) /\ IsOwed(p, m) /\ (m.view = View \/ m.type = "decide")}
        told == TLCEval(Lies(p, stage, certificates))
        lies == TLCEval({{}} \cup {{m} : m \in told})
        twice == IF stage.kind[1] = "propose" THEN {} ELSE {{a, b} : a, b \in told}
        Sending(inboxes) == TLCEval({inbox \in inboxes : HearAll(p, s, inbox).out # {}})
        Least(inboxes) == {inbox \in inboxes : \A other \in inboxes : other \subseteq inbox => other = inbox}
    IN IF s.view < View \/ (stage.kind[1] = "endorse" /\ (p = Leader) # (stage.whose = "leader")) THEN {}
       ELSE IF stage.whose = "early" THEN {{m} : m \in {m \in told : m.certificate.origin = Leader}}
       \* A decision is also delivered where it has no effect yet, as it is sent only once.
       ELSE IF stage.kind = <<"decide">> THEN {{m} : m \in owed} \cup (IF s.decision = {} THEN Sending(lies) ELSE {})
       ELSE IF s.decision # {} \/ s.view > View THEN {}
       ELSE IF stage.eager /\ stage.kind[1] \in {"propose", "lock"} THEN Sending({owed \cup lie : lie \in IF lies = {{}} THEN lies ELSE lies \ {{}}})
       ELSE Least(Sending({some \cup lie : some \in SUBSET owed, lie \in lies \cup twice}))

Party(k) == (k % Cardinality(Correct)) + 1
StageAt(k) == Stages[(k \div Cardinality(Correct)) + 1]
Turns == Len(Stages) * Cardinality(Correct)

RECURSIVE From(_, _)
From(k, certificates) ==
    IF k < Turns
    THEN \E batches \in {Batches(Party(k), StageAt(k), certificates)} :
            \/ \E inbox \in batches : Receive(Party(k), inbox) /\ turn' = k + 1
            \/ (batches = {} \/ ~StageAt(k).eager) = TRUE /\ From(k + 1, certificates)
    ELSE \/ ChooseLeader /\ turn' = 0
         \/ /\ Stages = Interleaved /\ turn' = k
            /\ \E p \in Correct, stage \in FreeStages : \E inbox \in Batches(p, stage, certificates) : Receive(p, inbox)

ScheduledInit == ObservedInit /\ turn = 0

ScheduledNext ==
    /\ IF coin # <<>> THEN \E certificates \in {TLCEval(Assembled(1..View))} : From(turn, certificates)
       ELSE LET waiting == {p \in Correct : state[p].view = 0}
                p == CHOOSE p \in waiting : TRUE
            IN UNCHANGED turn /\ IF waiting = {} THEN ChooseLeader ELSE \E value \in Inputs(p) : Propose(p, value)
    /\ HistoryNext

(* No fixed order: any party takes any batch at any time. *)
AnyOrder ==
    /\ UNCHANGED turn
    /\ \/ ChooseLeader
       \/ \E p \in Correct : \E value \in Inputs(p) : Propose(p, value)
       \/ /\ coin # <<>>
          /\ \E certificates \in {TLCEval(Assembled(1..View))}, p \in Correct, k \in DOMAIN Phased :
                \E inbox \in Batches(p, [Phased[k] EXCEPT !.eager = FALSE], certificates) : Receive(p, inbox)
    /\ HistoryNext

-----------------------------------------------------------------------------
EveryDetail == <<state, sent, coin, given, history, turn>>

(* It forgets who made up a complete quorum, and of a past view all but what a party would *)
(* accept. It does not tell apart the origins that did not lead.                           *)
LiveState ==
    LET Led(c) == c.view \in DOMAIN coin /\ c.origin = coin[c.view]
        signed == {Certificate(m.view, m.origin, m.value, m.round, 0) : m \in {m \in sent : m.type = "endorse"}}
        weighed == {[c EXCEPT !.size = Capped(Endorsers(c.view, c.origin, c.value, c.round))] : c \in signed}
        Matters(c) ==
            \/ Certifies(c, c.round)
            \/ c.view = View /\ c.round = "finish" /\ Led(c)
            \/ c.view = View /\ turn < Cardinality(Correct) * IF c.round = "lock" THEN 2 ELSE Len(Opening)
        Class(c) == <<c.view, Led(c), c.value, c.round, c.size>>
        Live(p, s) ==
            IF s.view = 0 \/ s.view < View \/ s.decision # {} THEN <<>>
            ELSE IF s.view > Len(Coins) THEN <<s.view>>
            ELSE <<s.view, s.own.value, {c.view : c \in s.own.lock}, s.own.releases, s.elected,
                   {<<m.type, m.from>> : m \in {m \in s.heard :
                        m.type \in {"lock", "finish", "decide"} /\ Led(m.certificate)}},
                   Has(s, <<"toss">>, p), {m.from : m \in {m \in given[p] : m.type = "decide"}}>>
    IN <<[view \in DOMAIN coin |-> <<IF view = View THEN Leader ELSE 0, coin[view] \in Faulty, Releasers(view) >= ReleaseQuorum>>],
         turn, Decisions, wasted, [p \in Correct |-> Live(p, state[p])],
         {Class(c) : c \in {c \in weighed : Matters(c)}},
         {<<c.round, c.size>> : c \in {c \in weighed : c.view = View /\ c.origin \in Faulty /\ Matters(c)}},
         {<<m.type, m.from>> : m \in {m \in sent : m.view = View /\ m.type \in {"toss", "yes", "no", "decide"}}}>>

(* The same, but it keeps how far each past view is from a release. *)
CountingReleases == <<LiveState, [view \in DOMAIN coin |-> Capped(Releasers(view))]>>

(* Whole states are too many to compare with, even for one view. This keeps who has signed what. *)
FinerState == <<LiveState, {m \in sent : m.type \in {"endorse", "toss", "yes", "no"}}, decided>>

Covered ==
    LET Sends(Test(_)) == \E m \in last'.sent : Test(m)
    IN /\ Fired(last'.action)
       /\ Reached("all decide", \A p \in Correct : decided'[p] # {})
       /\ Reached("a view is released", Sends(LAMBDA m : m.type = "propose" /\ m.releases # <<>>))
       /\ Reached("a lock is carried over", Sends(LAMBDA m : m.type = "propose" /\ m.lock # {}))
       /\ Reached("a lock is carried past a release", Sends(LAMBDA m : m.type = "propose" /\ m.lock # {} /\ m.releases # <<>>))
       /\ Reached("two views decide", Sends(LAMBDA m : m.type = "decide" /\ \E d \in sent : d.type = "decide" /\ d.view # m.view))

-----------------------------------------------------------------------------
AnyReleases(releases, since, view) == TRUE
Always(s) == TRUE
Never(s) == FALSE
OneShort == N - T - 1
DecidesOtherValue(p, s) == [Enter(p, s, s.own.value, {}, <<>>) EXCEPT !.decision = {"c"}]
=============================================================================
