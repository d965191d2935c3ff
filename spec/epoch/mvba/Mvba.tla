-------------------------------- MODULE Mvba --------------------------------
(***************************************************************************)
(* One validated agreement in an asynchronous network. Messages come in    *)
(* any order and any number of times, and wait until their party has       *)
(* reached their view. The faulty have no state: any message that they     *)
(* could sign may arrive at any time.                                      *)
(*                                                                         *)
(* The coin is a free choice, which is made as soon as a view begins. So   *)
(* the adversary knows and picks each leader, and what holds here holds    *)
(* for every coin.                                                         *)
(***************************************************************************)
EXTENDS MvbaRules, TLC

CONSTANTS
    Faulty,
    Inputs(_),  \* the values that a party may propose
    Leaders(_), \* the outcomes that a view's coin may have
    Inboxes(_)  \* the sets of messages that the adversary tries on a party

VARIABLES
    state,
    sent,  \* all that the correct parties have sent
    given, \* given[p]: all that has been delivered to p
    last   \* the step just taken; no action reads it

vars == <<coin, state, sent, given, last>>

Correct == Proc \ Faulty

Step(action, by, messages, out) == [action |-> action, by |-> by, messages |-> messages, sent |-> out]

Init ==
    /\ coin = <<>>
    /\ state = [p \in Correct |-> NotStarted]
    /\ sent = {}
    /\ given = [p \in Correct |-> {}]
    /\ last = Step("Init", 0, {}, {})

-----------------------------------------------------------------------------
(* What may arrive. *)

Signers(Signature(_)) == Cardinality({q \in Proc : q \in Faulty \/ Signature(q) \in sent})

Endorsers(view, origin, value, round) == Signers(LAMBDA q : Endorsement(q, view, origin, value, round))
Releasers(view) == Signers(LAMBDA q : Plain("no", q, view))

CanAssemble(c) == c.size <= Endorsers(c.view, c.origin, c.value, c.round)

CanForge(m) ==
    CASE m.type = "propose" -> /\ \A c \in m.lock : CanAssemble(c)
                               /\ \A k \in DOMAIN m.releases : m.releases[k].size <= Releasers(m.releases[k].view)
      [] m.type \in {"lock", "finish", "yes", "decide"} -> CanAssemble(m.certificate)
      [] OTHER -> TRUE

CanArrive(p, m) ==
    /\ m.view <= state[p].view /\ m.view \in DOMAIN coin
    /\ IF m.from \in Faulty THEN CanForge(m) ELSE m \in sent /\ IsFor(m, p)

-----------------------------------------------------------------------------
RECURSIVE HearAll(_, _, _)
HearAll(p, s, inbox) ==
    IF inbox = {} THEN s
    ELSE LET m == CHOOSE m \in inbox : TRUE
         IN CHOOSE done \in {HearAll(p, next, inbox \ {m}) : next \in {Hear(p, s, m)}} : TRUE

(* A step is named after the furthest thing that it sends. *)
Action(before, s) ==
    LET types == {m.type : m \in s.out}
    IN CASE "decide" \in types -> "Decide"
         [] "propose" \in types -> IF before.view = 0 THEN "Propose" ELSE "Advance"
         [] "yes" \in types \/ "no" \in types -> "Vote"
         [] "toss" \in types -> "Share"
         [] "finish" \in types -> "Finish"
         [] "lock" \in types -> "Lock"
         [] "endorse" \in types -> "Endorse"
         [] OTHER -> "Hear"

Becomes(p, s, inbox) ==
    /\ state' = [state EXCEPT ![p] = [s EXCEPT !.out = {}]]
    /\ sent' = sent \cup s.out
    /\ given' = [given EXCEPT ![p] = @ \cup inbox]
    /\ last' = Step(Action(state[p], s), p, inbox, s.out) @@ [changes |-> s # state[p]]
    /\ UNCHANGED coin

Propose(p, value) == state[p].view = 0 /\ \E s \in {Enter(p, state[p], value, {}, <<>>)} : Becomes(p, s, {})

Receive(p, inbox) ==
    /\ TRUE = \A m \in inbox : CanArrive(p, m)
    /\ \E s \in {HearAll(p, state[p], inbox)} : Becomes(p, s, inbox)

NeedsLeader == \E p \in Correct : state[p].view > Len(coin)

ChooseLeader ==
    /\ TRUE = NeedsLeader
    /\ \E leader \in Leaders(Len(coin) + 1) :
          coin' = Append(coin, leader) /\ last' = Step("ChooseLeader", 0, {leader}, {})
    /\ UNCHANGED <<state, sent, given>>

Next ==
    \/ ChooseLeader
    \/ \E p \in Correct : (\E value \in Inputs(p) : Propose(p, value)) \/ \E inbox \in Inboxes(p) : Receive(p, inbox)

Spec == Init /\ [][Next]_vars

(* The last step and its actor's state, as an implementation is compared with it. *)
Shown ==
    IF last.by = 0 THEN last
    ELSE last @@ [state |-> [view |-> state[last.by].view, decision |-> state[last.by].decision]]
=============================================================================
