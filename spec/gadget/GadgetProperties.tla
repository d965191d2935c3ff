-------------------------- MODULE GadgetProperties --------------------------
(***************************************************************************)
(* What the gadgets promise. The history variables remember what parties   *)
(* did while they were correct and awake, and count deadlines, so every    *)
(* property is an invariant.                                               *)
(***************************************************************************)
EXTENDS Gadget

VARIABLES
    confirmed,  \* the longest ledgers that clients have ever confirmed
    bookmarked, \* the same for the bookmarks of the current instance
    locked,     \* `confirmed` when the last recovery began
    geneses,    \* with which parties have started the current instance
    shrunk,     \* whether a client's ledger has lost an entry
    given,      \* given[tx]: the validators that were handed tx
    heldFor,    \* heldFor[tx]: the rounds since all correct validators had it, up to u
    awakeFor,   \* awakeFor[c]: the rounds since c woke, up to u
    grace       \* the rounds until r_rec + u_rec is past

history == <<confirmed, bookmarked, locked, geneses, shrunk, given, heldFor, awakeFor, grace>>

(* u_Pi, for a client that reads the validators' witnesses. *)
InnerLatency == Lag + Delta

(* u in Lemma 2 and Theorem 2. *)
Latency == InnerLatency + IF Recovers THEN 3 * Delta ELSE Delta

(* u_rec in Theorem 2. *)
RecoveryLatency(members) == InnerLatency + BroadcastRounds(members) + 4 * Delta

Maximal(logs) == {a \in logs : \A b \in logs : IsPrefix(a, b) => a = b}

HistoryInit ==
    /\ confirmed = {Genesis} /\ bookmarked = {Genesis} /\ locked = {} /\ geneses = {}
    /\ shrunk = FALSE
    /\ given = [tx \in Transactions |-> {}]
    /\ heldFor = [tx \in Transactions |-> 0]
    /\ awakeFor = [c \in Clients |-> IF c \in Sleepers THEN 0 ELSE Latency]
    /\ grace = 0

ObserveLedgers ==
    LET p == last'.by
        genesis == IF last'.action = "Restart" THEN {Resumed(p).ledger} ELSE {}
        now == IF p = 0 \/ (state'[p].recovering /\ state'[p].ledger = state[p].ledger) THEN {}
               ELSE genesis \cup {state'[p].ledger}
        recovers == last'.action = "Recover"
    IN /\ confirmed' = IF p \in Clients THEN Maximal(confirmed \cup now) ELSE confirmed
       /\ bookmarked' = IF recovers THEN {} ELSE IF p \in Proc THEN Maximal(bookmarked \cup now) ELSE bookmarked
       /\ locked' = IF recovers THEN confirmed ELSE locked
       /\ geneses' = IF recovers THEN {} ELSE geneses \cup genesis
       /\ shrunk' = (shrunk \/ (p \in Clients /\ \E log \in now : ~IsPrefix(state[p].ledger, log)))

AllHold(tx) == heldFor[tx] > 0 \/ (CorrectValidators # {} /\ CorrectValidators \subseteq given[tx])

ObserveTime ==
    LET ticks == last'.action = "Tick"
        Count(rounds, runs) == IF ticks /\ runs THEN Min({rounds + 1, Latency}) ELSE rounds
        submitted == IF last'.action = "Submit" THEN last'.messages ELSE {}
    IN /\ given' = [tx \in Transactions |-> given[tx] \cup Named({m \in submitted : m.log = <<tx>>})]
       /\ heldFor' = [tx \in Transactions |-> Count(heldFor[tx], AllHold(tx))]
       /\ awakeFor' = [c \in Clients |-> Count(awakeFor[c], c \in Active)]
       /\ grace' = IF last'.action = "Recover" THEN RecoveryLatency(Members') + 1
                   ELSE IF ticks THEN Max({0, grace - 1}) ELSE grace

ObservedInit == Init /\ HistoryInit
ObservedNext == Next /\ ObserveLedgers /\ ObserveTime

-----------------------------------------------------------------------------
(* Lemma 1 and Theorem 1. *)
Safety == Cardinality(confirmed) = 1

(* Lemma 3, for each instance. *)
BookmarksConsistent == Cardinality(bookmarked) <= 1

(* Lemma 4. It holds through a recovery as well. *)
FollowTheLeader ==
    Recovers /\ RoundIsOver =>
        \A v \in CorrectValidators, log \in confirmed : IsPrefix(log, state[v].ledger)

(* The proofs of Lemma 5 and Theorem 1: validators and clients alike. *)
SameGenesis == Cardinality(geneses) <= 1

(* Lemma 5. *)
GenesisKeepsConfirmed == \A genesis \in geneses, log \in locked : IsPrefix(log, genesis)

(* Used in the proof of Lemma 5. *)
LedgersGrow == ~shrunk

MustHaveConfirmed(c, tx) ==
    RoundIsOver /\ grace = 0 /\ heldFor[tx] = Latency /\ awakeFor[c] = Latency /\ IsSafe(Current)

(* Lemma 2 and Theorem 2. *)
Liveness ==
    \A c \in CorrectClients, tx \in Transactions : MustHaveConfirmed(c, tx) => tx \in Entries(state[c].ledger)

-----------------------------------------------------------------------------
(* The paper needs neither of these. Without them the faulty could exhaust a party's memory or its links. *)

(* Of the branches that leave the trunk a party keeps one at each height, and of a validator's votes two. *)
BoundedMemory ==
    [](\A p \in Active :
          LET s == state[p]
          IN /\ s.seen # {} => Cardinality(Maximal(s.seen)) <= Len(Longest(s.seen)) + 1
             /\ \A v \in Proc : Len(s.votes[v]) <= 2)

(* Nobody passes on a witness that it has seen before. *)
BoundedTraffic == [][\A m \in last'.sent : m.type = "witness" => m.log \notin state[last'.by].seen]_vars
=============================================================================
