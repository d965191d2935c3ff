------------------------------ MODULE Staggered -----------------------------
(***************************************************************************)
(* The broadcast of the bookmarks when the announcement of the recovery    *)
(* reaches the members in different rounds. Each counts the phases from    *)
(* its own announcement. Until then it keeps the chains that arrive, up to *)
(* a share for each sender, and then it takes them in that order.          *)
(*                                                                         *)
(* The three properties of module DolevStrong need Spread + Delay <= Delta *)
(* and a Share of two chains for each origin. Round 0 is the latest in     *)
(* which the announcement may arrive, so all are done when IsOver.         *)
(*                                                                         *)
(* No other message of a correct party can overtake the announcement: the  *)
(* first restart is at least Delta after the first member has heard it.    *)
(***************************************************************************)
EXTENDS DolevStrong

CONSTANTS
    Spread, \* the most rounds between the first announcement and the last
    Delay,  \* the most rounds that a message takes
    Share   \* how many early chains a member keeps of each sender

VARIABLES
    hears,  \* hears[p]: the round in which the announcement reaches p
    early,  \* early[p]: the chains that p keeps, each with its sender
    arrived \* arrived[p]: the correct members' chains that came early, kept or not

staggeredVars == <<vars, hears, early, arrived>>

Clock(p) == round - hears[p]

StaggeredInit ==
    /\ cast \in Casts /\ IsMajority(Correct, cast.members)
    /\ hears \in [Correct -> (-Spread)..0]
    /\ phases = Phases /\ round = -Spread /\ turn = 0
    /\ extracted = [p \in Correct |-> [o \in cast.origins |-> IF o = p THEN {cast.input[p]} ELSE {}]]
    /\ sent = {[chain |-> Chain(o, cast.input[o], <<o>>), round |-> hears[o]] : o \in cast.origins \cap Correct}
    /\ early = [p \in Correct |-> <<>>] /\ arrived = [p \in Correct |-> {}]
    /\ last = Step("Init", 0, {}, {})

LastSigner(c) == c.signers[Len(c.signers)]

(* Nobody sends a chain twice, so one that came early is owed no more. *)
Owed(p) == {s.chain : s \in {s \in sent : s.round + Delay = round}} \ arrived[p]

(* The faulty may pass on any chain, and a correct member sends those that it signed last. *)
Senders(p, c) ==
    cast.faulty \cup IF c \in Public \ arrived[p] THEN {LastSigner(c)} ELSE {}

-----------------------------------------------------------------------------
(* Before the announcement. The members are not known yet, so no chain can be judged. *)

(* The bound is for each sender, so that the faulty cannot crowd out the correct. *)
Keeps(kept, from, c) ==
    /\ \A k \in DOMAIN kept : kept[k].chain # c
    /\ Cardinality({k \in DOMAIN kept : kept[k].from = from}) < Share

ArriveEarly(p, from, c) ==
    LET keeps == Keeps(early[p], from, c)
    IN /\ CanArrive(c)
       /\ early' = IF keeps THEN [early EXCEPT ![p] = Append(@, [from |-> from, chain |-> c])] ELSE early
       /\ arrived' = IF from \in Correct THEN [arrived EXCEPT ![p] = @ \cup {c}] ELSE arrived
       /\ turn' = p
       /\ last' = Step(IF keeps THEN "Keep" ELSE "Drop", p, {c}, {})
       /\ UNCHANGED <<extracted, sent>>

Pass(p, action) ==
    /\ turn' = p + 1
    /\ last' = Step(action, p, {}, {})
    /\ UNCHANGED <<extracted, sent, early, arrived>>

Unaware(p) ==
    \/ \E c \in Owed(p) \cup Offers(p) : \E from \in Senders(p, c) : ArriveEarly(p, from, c)
    \/ Owed(p) = {} /\ Pass(p, "Wait")

-----------------------------------------------------------------------------
(* From the announcement on. A model must replace Now by Clock. *)

Takes(p, c) == Extracts(p, c) /\ Clock(p) <= LastRound

TakeKept(p) ==
    LET c == Head(early[p]).chain
    IN /\ early' = [early EXCEPT ![p] = Tail(@)]
       /\ IF Takes(p, c) THEN Extract(p, c)
          ELSE turn' = p /\ last' = Step("Wait", p, {}, {}) /\ UNCHANGED <<extracted, sent>>
       /\ UNCHANGED arrived

Aware(p) ==
    \/ \E c \in Owed(p) \cup Offers(p) : Takes(p, c) /\ Extract(p, c) /\ extracted' # extracted /\ UNCHANGED <<early, arrived>>
    \/ /\ \A c \in Owed(p) : ~Takes(p, c)
       /\ Pass(p, IF Clock(p) = LastRound THEN "Deliver" ELSE "Wait")

StaggeredNext ==
    /\ ~IsOver /\ UNCHANGED <<cast, phases, hears>>
    /\ IF Waiting = {}
       THEN /\ round' = round + 1 /\ turn' = 0 /\ last' = Step("Tick", 0, {}, {})
            /\ UNCHANGED <<extracted, sent, early, arrived>>
       ELSE LET p == Min(Waiting)
            IN /\ UNCHANGED round
               /\ IF Clock(p) < 0 THEN Unaware(p) ELSE IF early[p] # <<>> THEN TakeKept(p) ELSE Aware(p)

StaggeredSpec == StaggeredInit /\ [][StaggeredNext]_staggeredVars

(* The faulty cannot exhaust the memory of a member that has not heard of the recovery yet. *)
BoundedMemory == [](\A p \in Correct, q \in Proc : Len(SelectSeq(early[p], LAMBDA kept : kept.from = q)) <= Share)
=============================================================================
