----------------------------- MODULE EpochRules -----------------------------
(***************************************************************************)
(* What one party of module Epoch works out by itself. The variables of    *)
(* the paper are fields of its state: D is `log`, I and it are `queue`,    *)
(* and |D| - acnt is `owed`. BIND1, BIND2, SR, scnt and `complained` are   *)
(* read from what it has sent, and its timer runs whenever Figure 1 would  *)
(* start it.                                                               *)
(*                                                                         *)
(* Requests are positive numbers, so that Part 3 can sort them.            *)
(***************************************************************************)
EXTENDS Logs, FiniteSets

CONSTANTS N, T, WinSize, BufSize, Thresh

ASSUME 3 * T < N /\ WinSize >= 1 /\ BufSize >= 1 /\ Thresh >= 0

Proc == 1..N

Leader(e) == (e % N) + 1

(* `value` is a set of requests or, in "s-2-bind" and "watermark", of one sequence number. *)
Message(type, e, slot, value) == [type |-> type, epoch |-> e, slot |-> slot, value |-> value]

The(singleton) == CHOOSE x \in singleton : TRUE

(* In the pessimistic phase `topic` and `slot` name the statement that is due, or the last made. *)
EpochStart(e, log, waiting, queue, owed) ==
    [epoch |-> e, phase |-> "optimistic", topic |-> "none", slot |-> 0, log |-> log, w |-> 0,
     waiting |-> waiting, queue |-> queue, owed |-> owed, served |-> 0, mark |-> -1, todo |-> <<>>]

Queued(s) == {entry.request : entry \in s.queue}

-----------------------------------------------------------------------------
(* Figure 1. *)

EchoQuorum == N - T
BindingSupport == T + 1
CommitQuorum == N - T
ComplaintSupport == T + 1
ComplaintQuorum == N - T

(* The paper initiates in the optimistic phase only, and then Theorem 9 fails. *)
FillsQueue(s) == TRUE

HasRoom(s) == Cardinality(s.queue) < BufSize

InWindow(s, slot) == s.w <= slot /\ slot < s.w + WinSize

SeemsFair(s) == \A entry \in s.queue : s.w <= entry.since + Thresh

IsAcknowledged(s) == s.owed = 0

IsNew(s, m) == m \notin Entries(s.log)

WantsProgress(s) == s.queue # {} /\ s.owed = 0

(* Section 6: the first of these parties after the one that was served last. *)
NextInTurn(s, parties) ==
    LET later == {q \in parties : q > s.served} IN Min(IF later = {} THEN parties ELSE later)

Delivering(s, m) ==
    [s EXCEPT !.log = Append(@, m), !.w = @ + 1, !.owed = @ + 1,
              !.queue = {entry \in @ : entry.request # m},
              !.waiting = SelectSeq(@, LAMBDA other : other # m)]

-----------------------------------------------------------------------------
(* Figure 2. *)

StrongQuorum == T + 1
WatermarkQuorum == N - T
WeakQuorum == N - T

Quorum(topic) ==
    CASE topic = "watermark" -> WatermarkQuorum [] topic = "w-2-bind" -> WeakQuorum [] OTHER -> N - T

IsBehind(s) == s.w <= s.mark

(* The paper starts at mark + 1, even if that is negative. *)
FirstInDoubt(mark) == Max({mark + 1, 0})
LastInDoubt(mark) == mark + 2 * WinSize

IsRepeat(s, m) == s.slot >= s.w /\ m \in Entries(s.log)

OffersHelp(s) == s.w = 0 /\ s.queue # {}
NeedsHelp(s) == s.w = 0 /\ s.queue = {}
IsHelpful(s, requests) ==
    requests # {} /\ Cardinality(requests) <= BufSize /\ requests \cap Entries(s.log) = {}

Reinitiated(s) == Queued(s)

RECURSIVE Sorted(_)
Sorted(requests) ==
    IF requests = {} THEN <<>> ELSE <<Min(requests)>> \o Sorted(requests \ {Min(requests)})

(* All that matters of an agreed set of statements. *)
Outcome(topic, evidence) ==
    LET union == UNION {statement.value : statement \in evidence}
    IN IF topic = "watermark" THEN {Max(union)} ELSE union

Turn(s, topic, slot) == [s EXCEPT !.phase = "speak", !.topic = topic, !.slot = slot]

Doubting(s, slot) ==
    IF slot <= LastInDoubt(s.mark) THEN Turn(s, "w-2-bind", slot) ELSE Turn(s, "recover-request", 0)

Deciding(s, outcome) ==
    LET fresh == [s EXCEPT !.todo = Sorted(outcome \ Entries(s.log))]
    IN CASE s.topic = "watermark" ->
                LET mark == The(outcome) - WinSize
                IN Doubting([s EXCEPT !.mark = mark], FirstInDoubt(mark))
         [] s.topic = "w-2-bind" ->
                IF outcome = {} \/ \E m \in outcome : IsRepeat(s, m)
                THEN Turn(s, "recover-request", 0)
                ELSE Doubting(fresh, s.slot + 1)
         [] OTHER -> Turn(fresh, "none", 0)
=============================================================================
