---------------------------- MODULE LikelyRounds ----------------------------
(***************************************************************************)
(* Module Rounds under the assumptions of module Draws. No guard here      *)
(* reads a server.                                                         *)
(*                                                                         *)
(* For safety, each window has a round in which all draws converge on one  *)
(* pivot, and a later one in which all span a majority. Its other rounds   *)
(* are free. A server that is blocked meets both conditions.               *)
(*                                                                         *)
(* A round is calm if each of some quorum covers the quorum of the round   *)
(* before. No round need be calm, and the other servers may draw anything. *)
(***************************************************************************)
EXTENDS Rounds, Draws

VARIABLES
    due,        \* the kinds of round that this window has yet to have, in order
    steady,     \* the quorum of the last round; none in a window that is not calm, and all after one
    calm,       \* how many whole windows in a row were calm, up to 3
    waited      \* for each command that was injected in those, the boundaries since then, up to 3

assumed == <<due, steady, calm, waited>>

Kinds == <<"converging", "spanning">>

LikelyInit == Init /\ due = Kinds /\ steady = 1..N /\ calm = 3 /\ waited = <<>>

RoundsLeft == Window - (round % Window)

KindsNow == (IF due = <<>> THEN {} ELSE {Head(due)}) \cup (IF RoundsLeft > Len(due) THEN {"free"} ELSE {})

Fits(asked, kind, pivot) ==
    CASE kind = "converging" -> Converges(asked, pivot, Sample)
      [] kind = "spanning" -> Spans(asked, N, Sample)
      [] kind = "free" -> TRUE

Sources == {quorum \in Quorums(N) : quorum \subseteq steady}

IsAvailable == calm >= 2

(* A correct client sends a command when some server has committed the one before. *)
IsInTurn(command) == \E state \in EverExecuted : Len(Own(state, command.client)) = command.number - 1

(* Corollary 3.7: a command goes to one of the last quorum, whose append request would reach one of the next. *)
Injected(draw) ==
    Entries(Commands(SelectSeq(draw.requests, LAMBDA request : request.via \in Asked(draw.asked) /\ IsInTurn(request.command))))

(* `quorum` is empty in a round that is not calm. *)
Passes(draws, kind, quorum) ==
    LET ends == RoundsLeft = 1
        Raised(count) == IF ends THEN Min({count + 1, 3}) ELSE count
        injected == IF IsAvailable THEN UNION {Injected(draws[s]) : s \in quorum} ELSE {}
    IN /\ due' = IF ends THEN Kinds ELSE IF kind = "free" THEN due ELSE Tail(due)
       /\ steady' = IF ends /\ quorum = {} THEN 1..N ELSE quorum
       /\ calm' = IF quorum = {} THEN 0 ELSE Raised(calm)
       /\ waited' = IF quorum = {} THEN <<>>
                    ELSE [command \in DOMAIN waited \cup injected |-> Raised(IF command \in DOMAIN waited THEN waited[command] ELSE 0)]

Likely(draws, kind, quorum) ==
    /\ kind \in KindsNow
    /\ \E pivot \in 1..N : \A s \in 1..N : Fits(draws[s].asked, kind, pivot)
    /\ quorum = {} \/ (quorum \in Quorums(N) /\ \E source \in Sources : \A s \in quorum : Covers(draws[s].asked, source, Sample))
    /\ Passes(draws, kind, quorum)

LikelyRound(draws, kind, quorum) == Likely(draws, kind, quorum) /\ Round(draws)

-----------------------------------------------------------------------------
(* What holds again after a surge. Each is about the round that begins. *)

Useful == {s \in 1..N : servers[s].value # {}}

Availability == IsAvailable => 2 * Cardinality(Useful) > N

StrongSafety == calm >= 3 => \A s, t \in Useful : servers[s].executed = servers[t].executed

IsUnrivalled(command) == Payloads(command) = {command.payload}

(* The window of the injection, and two more. *)
Liveness ==
    \A command \in DOMAIN waited :
        waited[command] >= 3 /\ IsUnrivalled(command) => \A s \in Useful : command \in Entries(servers[s].executed)
=============================================================================
