--------------------------- MODULE GadgetVariants ---------------------------
(* Wrong rules. models.json says which operators each variant replaces. *)
EXTENDS Gadget

Unchanged(s) == s
Always(a, b) == TRUE
NoWait == 0

(* bookmark-set: equal bookmarks collapse. *)
VouchedBySet(log, bookmarks, members) ==
    2 * Cardinality({other \in {b.log : b \in bookmarks} : IsPrefix(log, other)}) > Cardinality(members)

(* repeated-genesis. More repeats than there are validators would add nothing. *)
KeepsRepeats(earlier, log) == Len(earlier) < Len(Stake)

RECURSIVE Occurrences(_, _, _)
Occurrences(votes, log, v) ==
    IF v = 0 THEN 0
    ELSE Occurrences(votes, log, v - 1) + Len(SelectSeq(votes[v], LAMBDA other : other = log))

MajorityOfMessages(votes, log, members) == 2 * Occurrences(votes, log, Len(Stake)) > Cardinality(members)

(* stale-instance: a wait that ends under the lock is lost, and INIT empties only S. *)
LosesExpired(s) == [s EXCEPT !.timers = @ \ Expired(@)]
KeepsTimers(s) == [s EXCEPT !.seen = {}]

ClientTimersFirst(p, s) == IF IsValidator(p) THEN s ELSE Expire(s)
AllTimersFirst(p, s) == Expire(s)

NeverContested(votes, log, members) == FALSE

AnyDissent(votes, log, members) == \E v \in Proc : Entries(votes[v]) \ {log} # {}

ForgetsAll(s) == [s EXCEPT !.seen = {}, !.timers = {}]

OneDeltaLess == Delta - 1
OneDeltaMore == Delta + 1
ThreeDeltaLess == 3 * Delta - 1
ThreeDeltaMore == 3 * Delta + 1

OnlyValidators(p) == IsValidator(p)
OnlyClients(p) == ~IsValidator(p)

AnyBookmark(log, bookmarks, members) == TRUE

VouchedByHeads(log, bookmarks, members) ==
    2 * Cardinality({b \in bookmarks : IsPrefix(log, b.log)}) > Cardinality(members)

NothingCarried(s, genesis) == {}
UnbookmarkedCarried(s, genesis) == s.pool \ (Entries(s.ledger) \cup Entries(genesis))
=============================================================================
