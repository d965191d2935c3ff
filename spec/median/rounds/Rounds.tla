------------------------------- MODULE Rounds -------------------------------
(***************************************************************************)
(* N servers take synchronous rounds. Nothing is assumed here.             *)
(*                                                                         *)
(* A server's draw is [asked, requests]. `asked` are the servers that its  *)
(* requests and their replies get through to, in order and with            *)
(* repetitions, so a blocked server has none and is in none. Each of       *)
(* `requests` is a client's command and the server `via` that it is sent   *)
(* to, whose append request, if it makes one, comes to this server.        *)
(***************************************************************************)
EXTENDS ServerRules

CONSTANT N

VARIABLES
    round,      \* the one that is about to be taken, from 0
    servers,
    sent,       \* the commands that clients have sent
    retracted,  \* the states that a server has left for one that does not extend them
    last        \* the step just taken; no action reads it

vars == <<round, servers, sent, retracted, last>>

Init ==
    /\ round = 0 /\ servers = [s \in 1..N |-> FirstServer] /\ sent = {} /\ retracted = {}
    /\ last = [action |-> "Init"]

Replies(asked) ==
    LET heard == SelectSeq(asked, LAMBDA s : Answers(servers[s]))
    IN [j \in DOMAIN heard |-> Reply(servers[heard[j]])]

Appends(requests) ==
    LET spread == SelectSeq(requests, LAMBDA request : Spreads(servers[request.via], request.command))
    IN [j \in DOMAIN spread |-> [command |-> spread[j].command, round |-> round]]

After(s, draw) == AfterRound(servers[s], round, TLCEval(Replies(draw.asked)), TLCEval(Appends(draw.requests)))

(* `next` is After for each server, which a model may have worked out already. *)
Advance(draws, next) ==
    /\ round' = round + 1
    /\ servers' = next
    /\ sent' = sent \cup UNION {Entries(Commands(draws[s].requests)) : s \in 1..N}
    /\ retracted' = retracted \cup {servers[s].executed : s \in {s \in 1..N : ~IsPrefix(servers[s].executed, next[s].executed)}}
    /\ last' = [action |-> "Round", draws |-> draws]

Round(draws) == Advance(draws, [s \in 1..N |-> After(s, draws[s])])

(* A step from the present state, with the append requests that each server gets in it. *)
Shown(draws, next) ==
    [action |-> "Round", by |-> 1, messages |-> {}, draws |-> draws,
     appends |-> [s \in 1..N |-> Appends(draws[s].requests)], state |-> next]

-----------------------------------------------------------------------------
EverExecuted == {servers[s].executed : s \in 1..N} \cup retracted

Safety == \A a, b \in EverExecuted : Compatible(a, b)

Monotonicity == retracted = {}

Payloads(command) == {other.payload : other \in {other \in sent : SameNumber(other, command)}} \ {Null}

Own(state, client) == SelectSeq(state, LAMBDA command : command.client = client)

(* This one holds whatever the draws are. *)
Integrity ==
    \A state \in EverExecuted : \A j \in DOMAIN state :
        LET command == state[j]
        IN /\ command.number = Len(Own(Take(state, j), command.client))
           /\ IF command.payload = Null THEN \E a, b \in Payloads(command) : a # b ELSE command \in sent
=============================================================================
