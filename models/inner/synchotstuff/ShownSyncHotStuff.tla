-------------------------- MODULE ShownSyncHotStuff -------------------------
(* What the Java is compared with. It takes a whole turn in one tick, so its state is seen at the end of that. *)
EXTENDS SyncHotStuff, TLC

Actor == Min({p \in Correct : p >= turn})

AnyLedger(log) == TRUE

EndsTurn(action) == action \in {"Wait", "Commit"}

(* The step just taken. A vote is shown with the certificate of its parent. *)
Shown(parent) ==
    LET s == member[last.by]
    IN CASE last.by = 0 -> last
         [] EndsTurn(last.action) -> last @@ [state |-> s]
         [] last.action = "Quit" -> last @@ [state |-> [view |-> s.view]]
         [] OTHER -> last @@ [state |-> [view |-> s.view], certificate |-> IF last.action = "Vote" THEN parent ELSE s.lock]
=============================================================================
