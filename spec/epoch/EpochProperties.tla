--------------------------- MODULE EpochProperties --------------------------
(***************************************************************************)
(* Definition 1, Theorem 9, Lemmas 1, 5 and 7, and section 6. A promise of *)
(* the form "once all has been delivered" is an invariant of the settled   *)
(* states, so nothing temporal is needed. `history` is computed from the   *)
(* steps, and no action reads it.                                          *)
(***************************************************************************)
EXTENDS EpochSteps

VARIABLE history

Delivered == UNION {Entries(state[p].log) : p \in Correct} \* D*

NoHistory ==
    [pending   |-> [p \in Correct |-> <<>>], \* B - D*, the oldest first
     overtaken |-> [p \in Correct |-> 0],    \* how much D* has grown since its oldest became that
     invented  |-> FALSE,                    \* whether D* has a request that no correct party was given
     endless   |-> FALSE,                    \* whether a rule has applied and changed nothing, so that it can for ever
     committed |-> {},                       \* <<e, s>>: someone has committed s optimistically
     marks     |-> {},                       \* <<e, watermark>>
     entries   |-> {<<0, <<>>>>}]            \* <<e, a log on entering e>>

Observe ==
    LET p == last'.by
        old == state[p]
        new == state'[p]
        news == Entries(new.log) \ Delivered
        given == IF last'.action = "Submit" THEN The(last'.messages).value \ Delivered ELSE {}
        pending(q) == history.pending[q]
    IN history' =
        CASE given \ Entries(pending(p)) # {} -> [history EXCEPT !.pending[p] = Append(@, The(given))]
          [] new.log # old.log ->
                [history EXCEPT
                    !.pending = [q \in Correct |-> SelectSeq(pending(q), LAMBDA m : m \notin news)],
                    !.overtaken = [q \in Correct |-> IF pending(q) = <<>> \/ Head(pending(q)) \in news THEN 0
                                                     ELSE @[q] + Cardinality(news)],
                    !.invented = @ \/ \E m \in news : \A q \in Correct : m \notin Entries(pending(q)),
                    !.committed = IF old.phase = "optimistic" THEN @ \cup {<<old.epoch, old.w>>} ELSE @]
          [] new.epoch # old.epoch -> [history EXCEPT !.entries = @ \cup {<<new.epoch, new.log>>}]
          [] last'.action = "Decide" /\ old.topic = "watermark" ->
                [history EXCEPT !.marks = @ \cup {<<old.epoch, new.mark>>}]
          [] new = old /\ sent'[p] = sent[p] /\ last'.action # "Submit" -> [history EXCEPT !.endless = TRUE]
          [] OTHER -> history

ObservedInit == Init /\ history = NoHistory

(* The same with time-outs: nothing more happens unless the faulty or the environment act. *)
AreSettled(parties) == (\A p \in parties : ~IsTimerRunning(p)) /\ AreQuiet(parties)
IsSettled == AreSettled(Correct)

-----------------------------------------------------------------------------

TotalOrder == \A p, q \in Correct : Compatible(state[p].log, state[q].log)

Agreement == (\A p \in Correct : Entries(state[p].log) = Delivered) \/ ~IsSettled

Integrity ==
    /\ \A p \in Correct : Cardinality(Entries(state[p].log)) = Len(state[p].log)
    /\ Faulty = {} => ~history.invented

Validity == Cardinality({p \in Correct : history.pending[p] # <<>>}) <= T \/ ~IsSettled

FairnessBound == WinSize + Thresh + 2 * (2 * WinSize + (N - T) * BufSize)

Fairness == Cardinality({p \in Correct : history.overtaken[p] > FairnessBound}) <= T

(* What a party has sent in its epoch: initiations, bindings, and the rest. *)
MessageCounts(p) ==
    LET count(types) == Cardinality({msg \in sent[p] : msg.epoch = state[p].epoch /\ msg.type \in types})
    IN <<count({"initiate"}), count({"0-bind", "1-bind", "2-bind"}),
         count({"complain", "s-2-bind", "watermark", "w-2-bind", "recover-help", "recover-request"})>>

(* With EpochDelivers, this bounds the messages and the agreements for each request delivered. *)
Efficiency ==
    /\ ~history.endless
    /\ \A p \in Correct :
        LET s == state[p]
            counts == MessageCounts(p)
        IN counts[1] <= s.w + BufSize /\ counts[2] <= 3 * (s.w + WinSize) /\ counts[3] <= 2 * WinSize + 5

AwaitsAcknowledgment == \A p \in Correct : state[p].owed <= 1

UniqueBinding ==
    LET bindings == UNION {{msg \in sent[p] : msg.type = "2-bind"} : p \in Correct}
    IN Cardinality({<<msg.epoch, msg.slot>> : msg \in bindings}) = Cardinality(bindings)

WatermarkReached == \A mark \in history.marks : mark[2] >= 0 => mark \in history.committed

WatermarkCovers ==
    \A mark \in history.marks : <<mark[1], Max({mark[2] + 2 * WinSize + 1, 0})>> \notin history.committed

SameLogOnEntry == \A a, b \in history.entries : a[1] = b[1] => a = b

EpochDelivers == \A a, b \in history.entries : b[1] = a[1] + 1 => Len(b[2]) > Len(a[2])

(* Nothing that is sent in a later epoch helps the hindmost, so only they need to have settled. *)
NoDeadlock ==
    LET hindmost == {p \in Correct : \A q \in Correct : state[p].epoch <= state[q].epoch}
    IN (hindmost = Correct /\ \A p \in Correct : IsOptimistic(p)) \/ ~AreSettled(hindmost)

Stability == Timely => \A p \in Correct : HasComplained(p) => Leader(state[p].epoch) \in Faulty

(* A correct party sends nothing that a correct receiver must refuse, and proposes only what Definition 2 allows. *)
IsJustified(p, msg) ==
    CASE msg.type \in {"0-bind", "1-bind", "2-bind"} ->
            \* Its "s-2-bind" has said how far it had got.
            Sent(p, "s-2-bind", msg.epoch) = {} /\ (msg.type = "0-bind" => p = Leader(msg.epoch))
      [] msg.type = "watermark" -> Cardinality(Vouching(msg.epoch, The(msg.value)) \cup Faulty) > T
      [] msg.type = "recover-help" -> msg.value # {}
      [] OTHER -> TRUE

Justification ==
    [][/\ \A msg \in last'.sent : IsJustified(last'.by, msg)
       /\ last'.action = "Propose" => IsValid(state[last'.by], last'.messages)]_vars
=============================================================================
