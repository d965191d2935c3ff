---------------------------- MODULE EpochVariants ---------------------------
(* The rules that the variants put in place of the right ones. *)
EXTENDS EpochRules

AfterMark(mark) == mark + 1
OnlyWhileOptimistic(s) == s.phase = "optimistic"

OneWindowOn(mark) == mark + WinSize
OneCorrect == T + 1
PerhapsNoneCorrect == T
MoreThanAll == N + 1
Never(s) == FALSE
Always(s) == TRUE
AnyRequest(s, m) == TRUE
AnyDelivered(s, m) == m \in Entries(s.log)
AnyLaterSlot(s, slot) == s.w <= slot
AnyQueueThatFits(s, requests) == Cardinality(requests) <= BufSize
NoRequests(s) == {}
LowestNumber(s, parties) == Min(parties)
=============================================================================
