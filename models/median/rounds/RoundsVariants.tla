--------------------------- MODULE RoundsVariants ---------------------------
(* The wrong rules. *)
EXTENDS ServerRules

ResetsAfterFirstWindow(server) == server.reset = "reset" /\ server.durable.stamp > 2 * Window
OldCheckpoint(old, value, stamp) == old
AlwaysTheLogs(own, state) == state
OnlyItsOwn(own, state) == own
NothingMerged(values) == <<>>
AnyNumber(value, command) == TRUE

-----------------------------------------------------------------------------
(* Algorithm 6 as printed. S is `executed`, C is `durable` with W as its stamp, and L is a value's *)
(* log, which starts with P. The value repeats S only for Algorithm 5's test of a client's number. *)

WithLog(state, log) == {Value(state, <<>>, log)}

RECURSIVE Distinct(_)

Distinct(log) ==
    IF log = <<>> THEN <<>>
    ELSE <<Head(log)>> \o Distinct(SelectSeq(log, LAMBDA entry : entry.command # Head(log).command))

(* Algorithm 3, which knows neither states nor numbers. *)
Extended(own, replies, appends) ==
    LET offered == TLCEval(Offered(replies))
        read == TLCEval([j \in 1..Sample |-> Value(<<>>, <<>>, offered[j].log)])
    IN IF IsEnough(offered) THEN WithLog(own, Distinct(MedianOf(read).log \o Merged(read) \o appends)) ELSE {}

PrintedRound(server, round, replies, appends) ==
    LET newest == Newest(server.durable, replies)
    IN IF ~IsEnough(replies) THEN [server EXCEPT !.value = {}, !.reset = "silent"]
       ELSE IF newest.stamp > server.durable.stamp
       THEN [value |-> WithLog(newest.state, newest.pre), reset |-> NextReset(replies), durable |-> newest, executed |-> newest.state]
       ELSE [server EXCEPT !.value = Extended(server.executed, replies, appends), !.reset = NextReset(replies)]

(* Only the first checkpoint, whose P is ⊥, has W = 0. *)
RolledBack(server) ==
    LET saved == server.durable
    IN [server EXCEPT !.executed = saved.state, !.value = IF saved.stamp = 0 THEN {} ELSE WithLog(saved.state, saved.pre)]

PrintedBoundary(before, round) ==
    LET server == IF before.reset = "reset" THEN RolledBack(before) ELSE before
        ripe == Commands(server.durable.pre)
        state == server.executed \o ripe
        log == SelectSeq((CHOOSE value \in server.value : TRUE).log, LAMBDA entry : entry.command \notin Entries(ripe))
    IN IF server.value = {} THEN [server EXCEPT !.reset = "reset"]
       ELSE [value |-> WithLog(state, log), reset |-> "no-reset", executed |-> state,
             durable |-> Checkpoint(state, Take(log, OldLength(log, round)), (round + 1) \div Window)]
=============================================================================
