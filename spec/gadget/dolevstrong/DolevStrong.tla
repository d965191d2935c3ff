----------------------------- MODULE DolevStrong ----------------------------
(***************************************************************************)
(* Dolev and Strong, "Authenticated Algorithms for Byzantine Agreement",   *)
(* with phases of Delta rounds. It checks the three properties that        *)
(* Sridhar, Zindros and Tse, "Better Safe than Sorry", section 3.3, ask of *)
(* BROADCAST, and that module Gadget assumes.                              *)
(*                                                                         *)
(* The broadcasts of different origins never meet, so a model may follow   *)
(* only some. A member that is corrupted on the way counts as faulty from  *)
(* the start. Members take turns as in module Gadget.                      *)
(***************************************************************************)
EXTENDS Logs, Stakes, TLC

CONSTANTS
    Delta,
    Casts,    \* the choices of members, faulty members, origins followed, and correct origins' inputs
    Offers(_) \* the chains that the adversary tries on a member

VARIABLES
    cast,
    phases,    \* fixed at the start
    round,     \* since the start
    extracted, \* extracted[p][origin]: the values that came in time
    sent,      \* the chains that correct members have sent, each with its round
    turn,      \* the members below it are done in this round
    last       \* the step just taken; no action reads it

vars == <<cast, phases, round, extracted, sent, turn, last>>

Correct == cast.members \ cast.faulty

(* Each signature covers the origin, the value and all signatures before it. *)
Chain(origin, value, signers) == [origin |-> origin, value |-> value, signers |-> signers]

(* One more than can be faulty, so that a chain of the last phase has a correct signer. *)
Phases == LargestMinority(cast.members) + 1

IsFromOrigin(c) == Len(c.signers) > 0 /\ c.signers[1] = c.origin

HasDistinctSigners(c) == Cardinality(Entries(c.signers)) = Len(c.signers)

(* Nothing is delivered for an origin that equivocated. *)
Deliverable(values) == IF Cardinality(values) = 1 THEN values ELSE {}

(* Two values prove the origin faulty, so no more are kept. *)
HasRoom(p, c) == c.value \notin extracted[p][c.origin] /\ Cardinality(extracted[p][c.origin]) < 2

(* The rounds that p has counted. *)
Now(p) == round

(* A chain with k signatures counts up to the end of phase k. *)
Extracts(p, c) ==
    /\ HasRoom(p, c)
    /\ Now(p) <= Len(c.signers) * Delta
    /\ IsFromOrigin(c) /\ HasDistinctSigners(c) /\ Entries(c.signers) \subseteq cast.members

Step(action, by, messages, relayed) == [action |-> action, by |-> by, messages |-> messages, sent |-> relayed]

Init ==
    /\ cast \in Casts /\ IsMajority(Correct, cast.members)
    /\ phases = Phases /\ round = 0 /\ turn = 0
    /\ extracted = [p \in Correct |-> [o \in cast.origins |-> IF o = p THEN {cast.input[p]} ELSE {}]]
    /\ sent = {[chain |-> Chain(o, cast.input[o], <<o>>), round |-> 0] : o \in cast.origins \cap Correct}
    /\ last = Step("Init", 0, {}, {})

Public == {s.chain : s \in {s \in sent : s.round < round}}
Due == {s.chain : s \in {s \in sent : s.round + Delta = round}}

CanArrive(c) ==
    \A k \in DOMAIN c.signers :
        c.signers[k] \in Correct => Chain(c.origin, c.value, Take(c.signers, k)) \in Public

(* A chain too long to pass on has a correct signer, who has sent the value to all in time. *)
Extract(p, c) ==
    LET relayed == IF Extracts(p, c) /\ Len(c.signers) < phases
                   THEN {[c EXCEPT !.signers = Append(@, p)]} ELSE {}
    IN /\ CanArrive(c)
       /\ extracted' = IF Extracts(p, c) THEN [extracted EXCEPT ![p][c.origin] = @ \cup {c.value}] ELSE extracted
       /\ sent' = sent \cup {[chain |-> chain, round |-> round] : chain \in relayed}
       /\ turn' = p
       /\ last' = Step("Extract", p, {c}, relayed)

LastRound == phases * Delta

EndTurn(p) ==
    /\ \A c \in Due : ~Extracts(p, c)
    /\ turn' = p + 1
    /\ last' = Step(IF round = LastRound THEN "Deliver" ELSE "Wait", p, {}, {})
    /\ UNCHANGED <<extracted, sent>>

Waiting == {p \in Correct : p >= turn}

IsOver == round > LastRound

Next ==
    /\ ~IsOver /\ UNCHANGED <<cast, phases>>
    /\ IF Waiting = {}
       THEN round' = round + 1 /\ turn' = 0 /\ last' = Step("Tick", 0, {}, {}) /\ UNCHANGED <<extracted, sent>>
       ELSE LET p == Min(Waiting) IN UNCHANGED round /\ (EndTurn(p) \/ \E c \in Offers(p) : Extract(p, c))

Spec == Init /\ [][Next]_vars

Delivered(p, origin) == Deliverable(extracted[p][origin])

(* The last step and its actor's state, as an implementation is compared with it. *)
Shown ==
    LET Pairs(Values(_)) == UNION {{[origin |-> o, value |-> v] : v \in Values(o)} : o \in cast.origins}
    IN IF last.by = 0 THEN last
       ELSE last @@ [state |-> [extracted |-> Pairs(LAMBDA o : extracted[last.by][o]),
                                deliverable |-> Pairs(LAMBDA o : Delivered(last.by, o))]]

-----------------------------------------------------------------------------
BroadcastValid ==
    IsOver => \A p \in Correct, o \in cast.origins \cap Correct : Delivered(p, o) = {cast.input[o]}

BroadcastAgreed ==
    IsOver => \A p, q \in Correct, o \in cast.origins : Delivered(p, o) = Delivered(q, o)

BroadcastUnique ==
    IsOver => \A p \in Correct, o \in cast.origins : Cardinality(Delivered(p, o)) <= 1

(* Dolev and Strong's bound on the traffic: a member passes on two values of an origin at most, in chains that still count. *)
BoundedTraffic ==
    [](/\ \A s \in sent : Len(s.chain.signers) <= phases
       /\ \A p \in Correct, o \in cast.origins :
             Cardinality({s \in sent : s.chain.origin = o /\ s.chain.signers[Len(s.chain.signers)] = p}) <= 2)
=============================================================================
