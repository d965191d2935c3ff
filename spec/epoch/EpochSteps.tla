----------------------------- MODULE EpochSteps -----------------------------
(***************************************************************************)
(* The steps that a party can take with the help of `liars`. Each reads    *)
(* all messages that could count, since fewer would lead to the same state *)
(* or to none. With no liars, they are the steps that it is owed.          *)
(*                                                                         *)
(* The liars bind any value to any slot, claim signatures that they lack,  *)
(* and show evidence of any size. Only the rules decide what is refused.   *)
(***************************************************************************)
EXTENDS Epoch

Invented(p, liars) == IF liars = {} THEN {} ELSE {{m} : m \in Inventions(p)}

InventedQueues(p) == {set \in SUBSET Inventions(p) : Cardinality(set) <= BufSize + 1}

Initiations(p, q, liars) ==
    LET values == IF q \in Correct THEN {msg.value : msg \in Sent(q, "initiate", state[p].epoch)}
                  ELSE IF q \in liars THEN Invented(p, liars) ELSE {}
    IN {[by |-> q, value |-> value] : value \in {value \in values : IsUnscheduled(p, The(value))}}

(* Any one initiation may be all that the leader holds, unless those of correct parties come at once. *)
Holdings(p, liars) ==
    LET known == IF Timely THEN {q \in Correct : Initiations(p, q, {}) # {}} ELSE {}
        others(q) == {The(Initiations(p, r, {})) : r \in known \ {q}}
        shown(q) == Initiations(p, q, liars) \cup UNION {Read(liars \cap {q}, value) : value \in Invented(p, liars)}
    IN UNION {{{i} \cup others(q) : i \in shown(q)} : q \in Proc}

(* The window, and a slot on either side of it. *)
NearSlots(s) == Max({0, s.w - 1})..s.w + WinSize

(* The slots and values that a party may be shown in bindings of this type. *)
Bindings(p, type, liars) ==
    Heard(type, state[p].epoch) \cup
    {Message(type, state[p].epoch, slot, value) : slot \in NearSlots(state[p]), value \in Invented(p, liars)}

Binds(p, liars) ==
    LET s == state[p]
    IN \/ p = Leader(s.epoch) /\ \E held \in Holdings(p, liars) : ZeroBind(p, held)
       \/ \E msg \in Bindings(p, "0-bind", liars) : OneBind(p, msg.slot, msg.value)
       \/ \E msg \in Bindings(p, "1-bind", liars) : TwoBind(p, msg.slot, msg.value, Senders(msg) \cup liars)
       \/ \E msg \in Bindings(p, "2-bind", liars) :
             \/ AmplifyBinding(p, msg.slot, msg.value, Senders(msg) \cup liars)
             \/ msg.slot = s.w /\ Commit(p, msg.value, Senders(msg) \cup liars)

Switches(p, liars) ==
    LET from == Senders(Complaint(state[p].epoch)) \cup liars
    IN AmplifyComplaint(p, from) \/ GoPessimistic(p, from)

Lies(p) ==
    LET s == state[p]
        highest == Max({The(msg.value) : msg \in Heard("s-2-bind", s.epoch)})
    IN CASE s.topic = "watermark" -> {{slot} : slot \in -1..highest + WinSize + 1}
         [] s.topic = "w-2-bind" -> {{}} \cup Invented(p, Faulty)
         [] OTHER -> InventedQueues(p)

(* Any of the statements made, with one lie or with two; or a lie in the name of others. *)
Evidence(p, liars) ==
    LET s == state[p]
        made == UNION {{[by |-> q, value |-> msg.value] : msg \in {msg \in sent[q] : IsAbout(msg, s)}} : q \in Correct}
        lies == IF liars = {} THEN {} ELSE Lies(p)
        signed == UNION {Read(liars, lie) : lie \in lies}
        told == {{}} \cup {{a, b} : a, b \in signed} \cup {Read(liars, lie) : lie \in lies}
        forged == {Read(1..Quorum(s.topic), lie) : lie \in lies}
    IN {evidence \in {some \cup more : some \in SUBSET made, more \in told} \cup forged : IsValid(s, evidence)}

Recovers(p, liars) ==
    LET s == state[p]
    IN \/ /\ s.phase = "speak"
          /\ \/ s.topic = "watermark" /\ SendWatermark(p, Vouching(s.epoch, s.w - 1) \cup liars)
             \/ /\ IsBehind(s)
                /\ \E msg \in Bindings(p, "2-bind", liars) :
                       msg.slot = s.w /\ CatchUp(p, msg.value, Senders(msg) \cup liars)
             \/ SendBinding(p) \/ SendQueue(p) \/ Deliver(p) \/ NextEpoch(p)
             \/ /\ IsDue(s, "recover-request") /\ NeedsHelp(s)
                /\ \/ \E q \in Correct : \E msg \in Sent(q, "recover-help", s.epoch) : TakeHelp(p, q, msg.value)
                   \/ \E q \in liars, value \in InventedQueues(p) : TakeHelp(p, q, value)
       \* Which valid value it proposes does not matter, since any may be decided.
       \/ s.phase = "collect" /\ LET valid == Evidence(p, liars) IN valid # {} /\ Propose(p, The(valid))

Decides(p) == state[p].phase = "agree" /\ \E evidence \in Evidence(p, Faulty) : Decide(p, evidence)

HasProposed(q, s) ==
    /\ HasSent(q, s.topic, s.epoch, s.slot)
    /\ ~(state[q].phase = "collect" /\ IsAbout(Statement(state[q], {}), s))

(* Definition 2, liveness. *)
IsOwedDecision(p) == state[p].phase = "agree" /\ \A q \in Correct : HasProposed(q, state[p])

(* Section 4: a party goes on until no rule applies, so no input comes before Initiate. *)
Moves(p, liars) ==
    IF CanInitiate(p) THEN Initiate(p)
    ELSE \/ Acknowledge(p)
         \/ IF IsOptimistic(p) THEN Binds(p, liars) \/ Switches(p, liars) ELSE Recovers(p, liars)

(* All messages between correct parties and all acknowledgments have had their effect. *)
AreQuiet(parties) == \A p \in parties : ~IsOwedDecision(p) /\ ~ENABLED Moves(p, {})

TimesOut(p) == ~CanInitiate(p) /\ IsTimerRunning(p) /\ (Timely => AreQuiet(Correct)) /\ Complain(p)

Steps(p) == Moves(p, Faulty) \/ TimesOut(p) \/ (~CanInitiate(p) /\ Decides(p))
=============================================================================
