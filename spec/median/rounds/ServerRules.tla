---------------------------- MODULE ServerRules -----------------------------
(***************************************************************************)
(* One server of Cachin, Dou, Scheideler and Schneider, "A Lightweight     *)
(* Approach for State Machine Replication": Algorithm 6 as repaired, on    *)
(* the extended median rule and with the sequence numbers of Algorithm 5.  *)
(*                                                                         *)
(* A command is [client, number, payload], and an entry [command, round].  *)
(* A state is the sequence of the commands committed on it. A value is     *)
(* [state, pre, log]: the pre-committed entries P, and those after them.   *)
(* A server's `value` is a set, which is empty when it has no log.         *)
(***************************************************************************)
EXTENDS Logs, TLC

CONSTANTS
    Sample,     \* the paper's ℓ
    Window      \* the paper's T

Null == 0   \* the payload of the null command; the others are above it

Command(client, number, payload) == [client |-> client, number |-> number, payload |-> payload]
Value(state, pre, log) == [state |-> state, pre |-> pre, log |-> log]
Checkpoint(state, pre, stamp) == [state |-> state, pre |-> pre, stamp |-> stamp]
Commands(entries) == [j \in DOMAIN entries |-> entries[j].command]
SameNumber(a, b) == a.client = b.client /\ a.number = b.number

FirstServer ==
    [value |-> {Value(<<>>, <<>>, <<>>)}, reset |-> "no-reset", durable |-> Checkpoint(<<>>, <<>>, 0), executed |-> <<>>]

-----------------------------------------------------------------------------
(* Algorithm 3: the order of the logs, and their median. *)

Lexicographic(a, b, Less(_, _)) ==
    LET differ == {j \in DOMAIN a \cap DOMAIN b : a[j] # b[j]}
    IN IF differ = {} THEN Len(a) < Len(b) ELSE Less(a[Min(differ)], b[Min(differ)])

Fields(entry) == <<entry.command.client, entry.command.number, entry.command.payload, entry.round>>

EntryPrecedes(a, b) == Lexicographic(Fields(a), Fields(b), <)

(* Two states of one length differ only once Safety is broken. *)
Precedes(a, b) ==
    IF Len(a.state) # Len(b.state) THEN Len(a.state) < Len(b.state)
    ELSE IF a.pre # b.pre THEN Lexicographic(a.pre, b.pre, EntryPrecedes)
    ELSE Lexicographic(a.log, b.log, EntryPrecedes)

MedianOf(values) == SortSeq(values, Precedes)[(Len(values) + 1) \div 2]

-----------------------------------------------------------------------------
(* Algorithm 5: which commands a log takes. *)

LastNumber(value, client) ==
    LET own == SelectSeq(value.state \o Commands(value.pre), LAMBDA command : command.client = client)
    IN IF own = <<>> THEN 0 ELSE own[Len(own)].number

IsNext(value, command) == command.number = LastNumber(value, command.client) + 1

Places(value, command) == {j \in DOMAIN value.log : SameNumber(value.log[j].command, command)}

(* Whether a server sends append requests for a client's command. It refuses a second under one number. *)
Spreads(server, command) ==
    \E value \in server.value : command.payload # Null /\ IsNext(value, command) /\ Places(value, command) = {}

(* Two commands under one number become null. *)
Joined(held, command) == IF held = command THEN held ELSE [held EXCEPT !.payload = Null]

WithEntry(value, entry) ==
    LET places == Places(value, entry.command)
    IN IF places # {} THEN [value EXCEPT !.log[Min(places)].command = Joined(@, entry.command)]
       ELSE IF IsNext(value, entry.command) THEN [value EXCEPT !.log = Append(@, entry)]
       ELSE value

RECURSIVE WithEntries(_, _), Merged(_)

WithEntries(value, entries) ==
    IF entries = <<>> THEN value ELSE WithEntries(TLCEval(WithEntry(value, Head(entries))), Tail(entries))

(* Algorithm 3: what is offered to the median log from all that were read. *)
Merged(values) == IF values = <<>> THEN <<>> ELSE Head(values).pre \o Head(values).log \o Merged(Tail(values))

-----------------------------------------------------------------------------
(* Algorithm 6: a round. A reply is [value, reset, durable]. *)

Answers(server) == server.reset # "silent"

Reply(server) == [value |-> server.value, reset |-> server.reset, durable |-> server.durable]

IsEnough(replies) == Len(replies) >= Sample

Offered(replies) ==
    LET held == SelectSeq(replies, LAMBDA reply : reply.value # {})
    IN [j \in DOMAIN held |-> CHOOSE value \in held[j].value : TRUE]

NextValue(replies, appends) ==
    LET offered == TLCEval(Offered(replies))
        read == Take(offered, Sample)
    IN IF IsEnough(offered) THEN {WithEntries(MedianOf(read), Merged(read) \o appends)} ELSE {}

NextReset(replies) == IF \E j \in DOMAIN replies : replies[j].reset = "no-reset" THEN "no-reset" ELSE "reset"

RECURSIVE Newest(_, _)

Newest(own, replies) ==
    IF replies = <<>> THEN own
    ELSE Newest(TLCEval(IF Head(replies).durable.stamp > own.stamp THEN Head(replies).durable ELSE own), Tail(replies))

RoundStamp(round) == 2 * round + 2
BoundaryStamp(round) == 2 * round + 3

(* A checkpoint is stamped each time that it is part of a log. *)
Stamped(old, value, stamp) == Checkpoint(value.state, value.pre, stamp)

Longer(own, state) == IF Len(state) > Len(own) THEN state ELSE own

(* What a server has executed once it takes a log with this state. *)
Transferred(own, state) == Longer(own, state)

AfterReplies(server, round, replies, appends) ==
    LET taken == NextValue(replies, appends)
        value == CHOOSE value \in taken : TRUE
        newest == Newest(server.durable, replies)
    IN IF ~IsEnough(replies) THEN [server EXCEPT !.value = {}, !.reset = "silent"]
       ELSE [value |-> taken,
             reset |-> NextReset(replies),
             durable |-> IF taken = {} THEN newest ELSE Stamped(newest, value, RoundStamp(round)),
             executed |-> IF taken = {} THEN server.executed ELSE Transferred(server.executed, value.state)]

-----------------------------------------------------------------------------
(* Algorithm 6: between two windows. *)

EndsWindow(round) == (round + 1) % Window = 0

IsOld(entry, round) == round + 1 - entry.round >= Window

OldLength(log, round) == Min({j \in DOMAIN log : ~IsOld(log[j], round)} \cup {Len(log) + 1}) - 1

Holding(server, value, durable) ==
    [value |-> {value}, reset |-> "no-reset", durable |-> durable, executed |-> Longer(server.executed, value.state)]

Committed(server, value, round) ==
    LET old == OldLength(value.log, round)
        next == Value(value.state \o Commands(value.pre), Take(value.log, old), SubSeq(value.log, old + 1, Len(value.log)))
    IN Holding(server, next, Checkpoint(next.state, next.pre, BoundaryStamp(round)))

(* A reset does not commit P, on which the servers may not agree. *)
Installed(server, value, round) == Holding(server, value, Stamped(server.durable, value, BoundaryStamp(round)))

(* The first checkpoint will do: its P is empty, and empty is not the lack of a log. *)
Resets(server) == server.reset = "reset"

AfterWindow(server, round) ==
    IF server.value # {} THEN Committed(server, CHOOSE value \in server.value : TRUE, round)
    ELSE IF Resets(server) THEN Installed(server, Value(server.durable.state, server.durable.pre, <<>>), round)
    ELSE [server EXCEPT !.reset = "reset"]

AfterRound(server, round, replies, appends) ==
    LET next == TLCEval(AfterReplies(server, round, replies, appends))
    IN IF EndsWindow(round) THEN AfterWindow(next, round) ELSE next
=============================================================================
