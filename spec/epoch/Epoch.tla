-------------------------------- MODULE Epoch -------------------------------
(***************************************************************************)
(* Kursawe and Shoup, "Optimistic Asynchronous Atomic Broadcast": Figures  *)
(* 1 and 2, with the leader's round robin of section 6.                    *)
(*                                                                         *)
(* There is no clock and no queue of messages. A party may act at any time *)
(* on any messages that correct parties have sent, so they come in any     *)
(* order, any number of times, and wait if they are early. The faulty have *)
(* no state: a step pulls in what it needs from its `liars`.               *)
(*                                                                         *)
(* The agreement is assumed to satisfy Definition 2, and no more. It may   *)
(* decide any valid value once one correct party has proposed, and owes a  *)
(* decision only once all have.                                            *)
(***************************************************************************)
EXTENDS EpochRules

CONSTANTS
    Faulty,
    Inventions(_), \* the requests that the faulty may name to a party
    Timely         \* section 6: no timer runs out while something is due, and initiations come at once

ASSUME Faulty \subseteq Proc /\ Cardinality(Faulty) <= T

VARIABLES
    state,
    sent,    \* sent[p]: all that a correct party has sent
    decided, \* the agreements' outcomes, each in the form of a statement
    last     \* the step just taken; no action reads it

vars == <<state, sent, decided, last>>

Correct == Proc \ Faulty

Sent(p, type, e) == {msg \in sent[p] : msg.type = type /\ msg.epoch = e}
HasSent(p, type, e, slot) == \E msg \in sent[p] : msg.type = type /\ msg.epoch = e /\ msg.slot = slot
Heard(type, e) == UNION {Sent(q, type, e) : q \in Correct}
Senders(msg) == {q \in Correct : msg \in sent[q]}

Complaint(e) == Message("complain", e, 0, {})
HasComplained(p) == Complaint(state[p].epoch) \in sent[p]

(* `from` has at least `quorum` members, and those that are correct have sent the message. *)
Backs(from, msg, quorum) == Cardinality(from) >= quorum /\ \A q \in from \ Faulty : msg \in sent[q]

(* What a step has read: each message's sender and value. *)
Read(from, value) == {[by |-> q, value |-> value] : q \in from}

Acts(action, p, read, next, messages) ==
    /\ state' = [state EXCEPT ![p] = next]
    /\ sent' = [sent EXCEPT ![p] = @ \cup messages]
    /\ last' = [action |-> action, by |-> p, messages |-> read, sent |-> messages]

Does(action, p, read, next, messages) == Acts(action, p, read, next, messages) /\ UNCHANGED decided

Init ==
    /\ state = [p \in Correct |-> EpochStart(0, <<>>, <<>>, {}, 0)]
    /\ sent = [p \in Correct |-> {}]
    /\ decided = {}
    /\ last = [action |-> "Init", by |-> 0, messages |-> {}, sent |-> {}]

-----------------------------------------------------------------------------
(* The environment. *)

Submit(p, m) ==
    LET s == state[p]
        known == Entries(s.log) \cup Queued(s) \cup Entries(s.waiting)
    IN Does("Submit", p, Read({p}, {m}), IF m \in known THEN s ELSE [s EXCEPT !.waiting = Append(@, m)], {})

Acknowledge(p) ==
    state[p].owed > 0 /\ Does("Acknowledge", p, {}, [state[p] EXCEPT !.owed = @ - 1], {})

-----------------------------------------------------------------------------
(* Figure 1. *)

IsOptimistic(p) == state[p].phase = "optimistic"

CanInitiate(p) == state[p].waiting # <<>> /\ HasRoom(state[p]) /\ FillsQueue(state[p])

(* In the pessimistic phase the message is left to NextEpoch. *)
Initiate(p) ==
    LET s == state[p]
        m == Head(s.waiting)
    IN /\ CanInitiate(p)
       /\ Does("Initiate", p, {},
               [s EXCEPT !.waiting = Tail(@), !.queue = @ \cup {[request |-> m, since |-> s.w]}],
               IF IsOptimistic(p) THEN {Message("initiate", s.epoch, 0, {m})} ELSE {})

IsUnscheduled(p, m) ==
    m \notin Entries(state[p].log) /\ \A msg \in Sent(p, "0-bind", state[p].epoch) : msg.value # {m}

(* `held` has one initiation of each party that the leader knows to be waiting. *)
ZeroBind(p, held) ==
    LET s == state[p]
        slot == Cardinality(Sent(p, "0-bind", s.epoch))
        chosen == The({i \in held : i.by = NextInTurn(s, {j.by : j \in held})})
    IN /\ IsOptimistic(p) /\ p = Leader(s.epoch) /\ InWindow(s, slot) /\ held # {}
       /\ \A i \in held : /\ IsUnscheduled(p, The(i.value))
                          /\ Backs({i.by}, Message("initiate", s.epoch, 0, i.value), 1)
       /\ Does("ZeroBind", p, held, [s EXCEPT !.served = chosen.by],
               {Message("0-bind", s.epoch, slot, chosen.value)})

OneBind(p, slot, value) ==
    LET s == state[p]
        from == {Leader(s.epoch)}
    IN /\ IsOptimistic(p) /\ InWindow(s, slot) /\ SeemsFair(s) /\ ~HasSent(p, "1-bind", s.epoch, slot)
       /\ Backs(from, Message("0-bind", s.epoch, slot, value), 1)
       /\ Does("OneBind", p, Read(from, value), s, {Message("1-bind", s.epoch, slot, value)})

SecondBinding(action, heard, quorum, p, slot, value, from) ==
    LET s == state[p]
    IN /\ IsOptimistic(p) /\ InWindow(s, slot) /\ Backs(from, Message(heard, s.epoch, slot, value), quorum)
       /\ ~HasSent(p, "2-bind", s.epoch, slot)
       /\ Does(action, p, Read(from, value), s, {Message("2-bind", s.epoch, slot, value)})

TwoBind(p, slot, value, from) == SecondBinding("TwoBind", "1-bind", EchoQuorum, p, slot, value, from)

AmplifyBinding(p, slot, value, from) ==
    SecondBinding("AmplifyBinding", "2-bind", BindingSupport, p, slot, value, from)

Commit(p, value, from) ==
    LET s == state[p]
    IN /\ IsOptimistic(p) /\ IsAcknowledged(s) /\ IsNew(s, The(value))
       /\ Backs(from, Message("2-bind", s.epoch, s.w, value), CommitQuorum)
       /\ HasSent(p, "2-bind", s.epoch, s.w)
       /\ Does("Commit", p, Read(from, value), Delivering(s, The(value)), {})

IsTimerRunning(p) == IsOptimistic(p) /\ WantsProgress(state[p]) /\ ~HasComplained(p)

Complain(p) == IsTimerRunning(p) /\ Does("Complain", p, {}, state[p], {Complaint(state[p].epoch)})

AmplifyComplaint(p, from) ==
    /\ IsOptimistic(p) /\ Backs(from, Complaint(state[p].epoch), ComplaintSupport) /\ ~HasComplained(p)
    /\ Does("AmplifyComplaint", p, Read(from, {}), state[p], {Complaint(state[p].epoch)})

GoPessimistic(p, from) ==
    LET s == state[p]
        highest == Max({-1} \cup {msg.slot : msg \in Sent(p, "2-bind", s.epoch)})
    IN /\ IsOptimistic(p) /\ HasComplained(p) /\ Backs(from, Complaint(s.epoch), ComplaintQuorum)
       /\ Does("GoPessimistic", p, Read(from, {}), Turn(s, "watermark", 0),
               {Message("s-2-bind", s.epoch, 0, {highest})})

-----------------------------------------------------------------------------
(* Figure 2. Each part goes: make a statement, collect and propose, learn the decision. *)

Statement(s, value) == Message(s.topic, s.epoch, s.slot, value)

IsAbout(msg, s) == msg.type = s.topic /\ msg.epoch = s.epoch /\ msg.slot = s.slot

IsDue(s, topic) == s.phase = "speak" /\ s.topic = topic /\ s.todo = <<>> /\ ~IsBehind(s)

Speaks(action, p, read, value, others) ==
    Does(action, p, read, [state[p] EXCEPT !.phase = "collect"], {Statement(state[p], value)} \cup others)

Vouching(e, slot) == {q \in Correct : \E msg \in Sent(q, "s-2-bind", e) : The(msg.value) >= slot}

IsStrongSet(from, e, slot) == Cardinality(from) >= StrongQuorum /\ from \subseteq Vouching(e, slot) \cup Faulty

SendWatermark(p, from) ==
    LET s == state[p]
    IN /\ IsDue(s, "watermark") /\ IsStrongSet(from, s.epoch, s.w - 1)
       /\ Speaks("SendWatermark", p, Read(from, {}), {s.w - 1}, {})

CatchUp(p, value, from) ==
    LET s == state[p]
    IN /\ IsBehind(s) /\ IsAcknowledged(s) /\ Backs(from, Message("2-bind", s.epoch, s.w, value), T + 1)
       /\ Does("CatchUp", p, Read(from, value), Delivering(s, The(value)), {})

SendBinding(p) ==
    LET s == state[p]
    IN /\ IsDue(s, "w-2-bind")
       /\ Speaks("SendBinding", p, {},
                 UNION {msg.value : msg \in {msg \in Sent(p, "2-bind", s.epoch) : msg.slot = s.slot}}, {})

SendQueue(p) ==
    LET s == state[p]
    IN /\ IsDue(s, "recover-request") /\ ~NeedsHelp(s)
       /\ Speaks("SendQueue", p, {}, Queued(s),
                 IF OffersHelp(s) THEN {Message("recover-help", s.epoch, 0, Queued(s))} ELSE {})

TakeHelp(p, helper, value) ==
    LET s == state[p]
    IN /\ IsDue(s, "recover-request") /\ NeedsHelp(s) /\ IsHelpful(s, value)
       /\ Backs({helper}, Message("recover-help", s.epoch, 0, value), 1)
       /\ Speaks("TakeHelp", p, Read({helper}, value), value, {})

(* Section 5.2.1: a valid watermark proposal, a weak consistent set or a valid recover proposal. *)
IsValid(s, evidence) ==
    /\ Cardinality(evidence) = Quorum(s.topic) /\ Cardinality({x.by : x \in evidence}) = Quorum(s.topic)
    /\ \A x \in evidence : Backs({x.by}, Statement(s, x.value), 1)
    /\ CASE s.topic = "watermark" ->
                \A x \in evidence :
                    x.by \in Faulty =>
                        \E from \in {Vouching(s.epoch, The(x.value)) \cup Faulty, Proc} : IsStrongSet(from, s.epoch, The(x.value))
         [] s.topic = "w-2-bind" -> Cardinality(Outcome(s.topic, evidence)) <= 1
         [] OTHER -> \A x \in evidence : Cardinality(x.value) <= BufSize

Propose(p, evidence) ==
    /\ state[p].phase = "collect" /\ IsValid(state[p], evidence)
    /\ Does("Propose", p, evidence, [state[p] EXCEPT !.phase = "agree"], {})

Decide(p, evidence) ==
    LET s == state[p]
        outcome == Outcome(s.topic, evidence)
    IN /\ s.phase = "agree" /\ IsValid(s, evidence)
       /\ \A d \in decided : IsAbout(d, s) => d.value = outcome
       /\ decided' = decided \cup {Statement(s, outcome)}
       /\ Acts("Decide", p, evidence, Deciding(s, outcome), {})

Deliver(p) ==
    LET s == state[p]
    IN /\ s.todo # <<>> /\ IsAcknowledged(s)
       /\ Does("Deliver", p, {}, Delivering([s EXCEPT !.todo = Tail(@)], Head(s.todo)), {})

NextEpoch(p) ==
    LET s == state[p]
    IN /\ IsDue(s, "none")
       /\ Does("NextEpoch", p, {},
               EpochStart(s.epoch + 1, s.log, s.waiting, {[entry EXCEPT !.since = 0] : entry \in s.queue}, s.owed),
               {Message("initiate", s.epoch + 1, 0, {m}) : m \in Reinitiated(s)})

Shown == [action |-> last.action, by |-> last.by, messages |-> last.messages, sent |-> last.sent,
          state |-> state[last.by]]
=============================================================================
