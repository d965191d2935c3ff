----------------------------- MODULE GadgetRules ----------------------------
(***************************************************************************)
(* What one validator or client does in Sridhar, Zindros and Tse, "Better  *)
(* Safe than Sorry", as functions on its local state s. Line numbers from  *)
(* 1 to 11 that name no algorithm are Algorithm 1's.                       *)
(*                                                                         *)
(* A signature is the field `by`. Module Gadget says which messages can    *)
(* exist.                                                                  *)
(***************************************************************************)
EXTENDS Logs, Stakes

CONSTANTS
    Delta,
    Genesis,
    Recovers \* TRUE: the clients run Algorithm 2; FALSE: Algorithm 1 on its own

Message(type, instance, by, log) == [type |-> type, instance |-> instance, by |-> by, log |-> log]

Witness(instance, log) == Message("witness", instance, 0, log)
GenesisVote(instance, v, log) == Message("genesis", instance, v, log)
Bookmark(instance, v, log) == Message("bookmark", instance, v, log)

IsValidator(p) == p \in Proc

(* Lines 1-4. The genesis counts as seen, so no ledger that leaves it can pass. *)
InitialState ==
    [instance   |-> 1,
     recovering |-> FALSE,
     ledger     |-> Genesis, \* the confirmed ledger, or the bookmark
     seen       |-> {Genesis},
     timers     |-> {},
     votes      |-> [v \in Proc |-> <<>>], \* a recovering client's genesis votes
     candidate  |-> {},      \* the timer of the first genesis with a majority
     contested  |-> FALSE,
     pool       |-> {}]      \* a validator's transactions

Timer(log, rounds) == [log |-> log, left |-> rounds]
Expired(timers) == {t \in timers : t.left = 0}
Advance(timers) == {Timer(t.log, Max({0, t.left - 1})) : t \in timers}

-----------------------------------------------------------------------------
(* Part 1: the freezing gadget. *)

FreezingWait == Delta    \* line 9
BookmarkWait == Delta    \* Algorithm 2, line 2
ConfirmWait == 3 * Delta \* Algorithm 2, line 15

Wait(p) == IF IsValidator(p) THEN BookmarkWait ELSE IF Recovers THEN ConfirmWait ELSE FreezingWait

(* Line 10. *)
Supersedes(log, ledger) == ~IsPrefix(log, ledger)
ConflictsWithNone(seen, log) == \A other \in seen : Compatible(log, other)
IsClear(seen, log) == ConflictsWithNone(seen, log)

IsForked(seen) == \E a, b \in seen : ~Compatible(a, b)

(* The longest prefix of a ledger seen that conflicts with none. *)
Trunk(seen) ==
    IF seen = {} THEN <<>>
    ELSE Longest({log \in Prefixes(Longest(seen)) : ConflictsWithNone(seen, log)})

IsPastFork(seen, log) ==
    IsForked(seen) /\ \E trunk \in {Trunk(seen)} : trunk # log /\ IsPrefix(trunk, log)

(* Any other ledger could neither pass nor stop another, and is dropped. *)
IsNews(s, log) ==
    /\ ~IsPrefix(log, s.ledger)
    /\ \A t \in s.timers : t.log # log
    /\ ~IsPastFork(s.seen, log)

(* Line 6: a witness counts only in the instance that it was made for. *)
Accepts(s, m) == m.instance = s.instance

(* Line 8. *)
Gossips(p) == TRUE

(* Lines 10-11, for all waits that end in this round. *)
Expire(s) ==
    LET passed == {t.log : t \in {t \in Expired(s.timers) :
                                     Supersedes(t.log, s.ledger) /\ IsClear(s.seen, t.log)}}
    IN [s EXCEPT !.ledger = IF passed = {} THEN @ ELSE Longest(passed), !.timers = @ \ Expired(@)]

(* Timers come last in a round, so nothing happens before a delivery. *)
BeforeDelivery(p, s) == s

(* Lines 5-9. *)
SeeWitness(p, before, m) ==
    LET s == IF before.recovering THEN before ELSE BeforeDelivery(p, before)
        seen == s.seen \cup {m.log}
    IN IF Accepts(s, m) /\ IsNews(s, m.log)
       THEN [s EXCEPT !.seen = seen,
                      !.timers = @ \cup IF IsClear(seen, m.log) THEN {Timer(m.log, Wait(p))} ELSE {}]
       ELSE before

-----------------------------------------------------------------------------
(* Part 2: recovery. Lines are Algorithm 2's. *)

NoPoll(s) == [s EXCEPT !.votes = InitialState.votes, !.candidate = {}, !.contested = FALSE]

KeptAtRecover(s) == [s EXCEPT !.seen = {}, !.timers = {}]

(* Lines 4-5 and 17-20. *)
BeginRecovery(s, instance) ==
    [NoPoll(KeptAtRecover(s)) EXCEPT !.instance = instance, !.recovering = TRUE]

(* Line 19: a locked ledger stays as it is. Waits end after the restart. *)
WhileLocked(s) == s

(* What INIT keeps. All of it belongs to the new instance, and is not sent again. *)
KeptAtRestart(s) == s

(* Lines 11 and 24-27. *)
Restart(s, genesis) ==
    [NoPoll(KeptAtRestart(s)) EXCEPT !.recovering = FALSE, !.ledger = genesis, !.seen = @ \cup {genesis}]

(* Line 8, with one bookmark for each validator. *)
IsVouchedFor(log, bookmarks, members) ==
    IsMajority({b.by : b \in {b \in bookmarks : IsPrefix(log, b.log)}}, members)

(* Line 9. Without a correct majority nothing may be vouched for. *)
NewGenesis(s, bookmarks, members) ==
    LET vouched == {log \in {b.log : b \in bookmarks} : IsVouchedFor(log, bookmarks, members)}
    IN IF vouched = {} THEN s.ledger ELSE Longest(vouched)

(* Appendix A, case 4. *)
CarriedOver(s, genesis) == s.pool \ Entries(genesis)

(* Line 22. With two votes a validator is against any genesis, so more add nothing. *)
KeepsVote(earlier, log) == Len(earlier) < 2 /\ log \notin Entries(earlier)

(* Line 23, counting validators and not messages. *)
HasMajority(votes, log, members) == IsMajority({v \in Proc : log \in Entries(votes[v])}, members)

(* After line 23, until the votes of the real restart have arrived. *)
GenesisWait == Delta

(* A majority for something else shows that keys have changed hands. *)
IsContested(votes, log, members) == IsMajority({v \in Proc : Entries(votes[v]) \ {log} # {}}, members)

(* Lines 21-23. *)
CountVote(p, s, m, members) ==
    LET votes == [s.votes EXCEPT ![m.by] = Append(@, m.log)]
    IN IF /\ ~IsValidator(p) /\ s.recovering /\ ~s.contested
          /\ m.instance = s.instance /\ m.by \in members
          /\ KeepsVote(s.votes[m.by], m.log)
       THEN [s EXCEPT !.votes = votes,
                      !.candidate = IF @ = {} /\ HasMajority(votes, m.log, members)
                                    THEN {Timer(m.log, GenesisWait)} ELSE @]
       ELSE s

(* A recovering client restarts with its candidate, or refuses it for good. *)
AwaitGenesis(s, members) ==
    IF s.contested \/ Expired(s.candidate) = {} THEN s
    ELSE LET log == (CHOOSE t \in s.candidate : TRUE).log
         IN IF IsContested(s.votes, log, members) THEN [s EXCEPT !.contested = TRUE]
            ELSE Restart(s, log)

(* The end of a party's round, after any restart. *)
RunTimers(s) ==
    [(IF s.recovering THEN WhileLocked(s) ELSE Expire(s))
        EXCEPT !.timers = Advance(@), !.candidate = Advance(@)]
=============================================================================
