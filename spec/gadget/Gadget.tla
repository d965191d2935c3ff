------------------------------- MODULE Gadget -------------------------------
(***************************************************************************)
(* The freezing and recovery gadgets in a synchronous network with client  *)
(* gossip, under corruption that grows over time.                          *)
(*                                                                         *)
(* In each round the environment acts first. Then each correct party that  *)
(* is awake takes messages one by one, and last runs its timers. A message *)
(* takes at least one round, so the parties cannot affect each other       *)
(* within one, and take their turns in a fixed order. Faulty parties have  *)
(* no state: whatever they could make may arrive at any time.              *)
(*                                                                         *)
(* Two things are assumed. The inner protocol is certifiably safe and live *)
(* under a correct majority (Definition 7; module CertifiabilityContract   *)
(* is the first half). BROADCAST has the three properties of section 3.3   *)
(* (module BroadcastContract).                                             *)
(***************************************************************************)
EXTENDS GadgetRules, CertifiabilityTerms, BroadcastTerms, TLC

CONSTANTS
    Clients,      \* numbers above the validators'
    Sleepers,     \* the clients that are not awake in round 0
    FirstFaulty,  \* the validators that are corrupt from the start
    Transactions, \* those that the environment may hand in
    Lag,          \* the rounds until the inner protocol gives one correct party a witness
    Offers(_)     \* for each kind of step, the sets of messages that the adversary tries

ASSUME Clients \cap Proc = {} /\ Sleepers \subseteq Clients /\ FirstFaulty \subseteq Proc

VARIABLES
    state,     \* the local state of each correct party that is awake
    asleep,    \* the clients that have not woken yet
    faulty,    \* the validators that have been corrupted
    instances, \* of the inner protocol: members, genesis and the longest ledger certified
    broadcast, \* the rounds left of u_BC, or -1; and the bookmarks
    inFlight,  \* for each message sent in the last Delta rounds, its age
    archive,   \* those sent before, which a waking client is still owed
    syncing,   \* for each client that woke in the last Delta rounds, how many
    owed,      \* owed[tx]: the rounds for which a live inner protocol has owed tx
    turn,      \* 0 at the start of a round; then the parties below it are done
    last       \* the step just taken; no action reads it

vars == <<state, asleep, faulty, instances, broadcast, inFlight, archive, syncing, owed, turn, last>>

Active == DOMAIN state
CorrectValidators == Active \cap Proc
CorrectClients == Active \ Proc

Current == Len(instances)
Members == instances[Current].members

MajorityIsCorrect(members, corrupt) == IsMajority(members \ corrupt, members)

Instance(members, started, genesis) ==
    [members |-> members, started |-> started, genesis |-> genesis, tip |-> genesis]

NoBroadcast == [left |-> -1, bookmarks |-> {}]
Nothing == [x \in {} |-> 0]

Step(action, by, messages, sent) == [action |-> action, by |-> by, messages |-> messages, sent |-> sent]

Init ==
    /\ state = [p \in (Proc \ FirstFaulty) \cup (Clients \ Sleepers) |-> InitialState]
    /\ asleep = Sleepers
    /\ faulty = FirstFaulty
    /\ instances = <<Instance(Proc, TRUE, Genesis)>>
    /\ broadcast = NoBroadcast
    /\ inFlight = Nothing /\ archive = {} /\ syncing = Nothing
    /\ owed = [tx \in Transactions |-> 0]
    /\ turn = 0
    /\ last = Step("Init", 0, {}, {})

-----------------------------------------------------------------------------
(* The environment, at the start of a round. It names parties in `by`. *)

Named(messages) == {m.by : m \in messages}

(* It may take any party at any time, but no majority during a broadcast. A *)
(* client that goes to sleep for ever does less than a corrupt one could.   *)
Corrupt(messages) ==
    /\ faulty' = faulty \cup (Named(messages) \cap Proc)
    /\ broadcast.left >= 0 => MajorityIsCorrect(Members, faulty')
    /\ state' = [p \in Active \ Named(messages) |-> state[p]]
    /\ asleep' = asleep \ Named(messages)
    /\ UNCHANGED <<instances, broadcast, syncing, turn>>

Wake(messages) ==
    LET woken == Named(messages)
        s == IF Current = 1 THEN InitialState ELSE BeginRecovery(InitialState, Current)
    IN /\ woken \subseteq asleep
       /\ state' = [c \in woken |-> s] @@ state
       /\ asleep' = asleep \ woken
       /\ syncing' = [c \in woken |-> 0] @@ syncing
       /\ UNCHANGED <<faulty, instances, broadcast, turn>>

Submit(messages) ==
    /\ Named(messages) \subseteq CorrectValidators
    /\ state' = [p \in Active |->
                    [state[p] EXCEPT !.pool = @ \cup {m.log[1] : m \in {m \in messages : m.by = p}}]]
    /\ UNCHANGED <<asleep, faulty, instances, broadcast, syncing, turn>>

(* u_BC. *)
BroadcastRounds(members) == BroadcastDuration(members, Delta)

(* Algorithm 2, lines 4-6 and 17-20. The validators that are left out are killed. *)
Recover(messages) ==
    LET members == Named(messages)
        next == Current + 1
    IN /\ Recovers /\ members \subseteq Members /\ MajorityIsCorrect(members, faulty)
       /\ instances' = Append(instances, Instance(members, FALSE, <<>>))
       /\ state' = [p \in Active \ (Proc \ members) |-> BeginRecovery(state[p], next)]
       /\ broadcast' = [left |-> BroadcastRounds(members),
                        bookmarks |-> {Bookmark(next, v, state[v].ledger) : v \in members \ faulty}]
       /\ UNCHANGED <<asleep, faulty, syncing, turn>>

(* Algorithm 2, line 12. All get the same bookmarks: those of the correct *)
(* members, and at most one of the adversary's choosing for each other.   *)
Deliver(forged) ==
    LET bookmarks == BroadcastOutcome(broadcast.bookmarks, forged, faulty)
        genesis == NewGenesis(state[Min(CorrectValidators)], bookmarks, Members)
    IN /\ broadcast.left = 0
       /\ MayBeForged(forged, Named(forged), faulty, Members)
       /\ broadcast' = [left |-> -1, bookmarks |-> bookmarks]
       /\ instances' = [instances EXCEPT ![Current] = Instance(Members, TRUE, genesis)]
       /\ turn' = 1
       /\ UNCHANGED <<state, asleep, faulty, syncing>>

Happens(action, Effect(_)) ==
    \E messages \in Offers(action) :
        /\ Effect(messages)
        /\ last' = Step(action, 0, messages, {})
        /\ UNCHANGED <<inFlight, archive, owed>>

Environment ==
    /\ turn = 0
    /\ \/ Happens("Corrupt", Corrupt) \/ Happens("Wake", Wake) \/ Happens("Submit", Submit)
       \/ Happens("Recover", Recover) \/ Happens("Deliver", Deliver)

-----------------------------------------------------------------------------
(* What may arrive, and what must. *)

IsSafe(k) == MajorityIsCorrect(instances[k].members, faulty)

(* Definitions 5 and 7. Old keys go on signing for their old instance. *)
IsCertifiable(k, log) ==
    LET it == instances[k]
    IN ~IsSafe(k) \/ (it.started /\ MayHaveWitness(log, it.genesis, it.tip, k = Current))

Public == archive \cup {m \in DOMAIN inFlight : inFlight[m] > 0}

CanArrive(m) ==
    \/ m.type = "witness" /\ m.instance \in DOMAIN instances /\ IsCertifiable(m.instance, m.log)
    \/ m.type = "genesis" /\ (m.by \in faulty \/ m \in Public)

(* Section 2: by Delta after the sending or the waking, whichever is later. *)
Due(p) ==
    LET aged == {m \in DOMAIN inFlight : inFlight[m] = Delta}
    IN IF p \notin DOMAIN syncing THEN aged
       ELSE IF syncing[p] = Delta THEN aged \cup archive ELSE {}

(* The inner protocol is live, and has not yet certified tx. *)
Owes(tx) ==
    /\ IsSafe(Current) /\ tx \notin Entries(instances[Current].tip)
    /\ \A v \in CorrectValidators : ~state[v].recovering /\ tx \in state[v].pool

-----------------------------------------------------------------------------
(* The turn of a party. *)

After(p, m) ==
    IF m.type = "witness" THEN SeeWitness(p, state[p], m) ELSE CountVote(p, state[p], m, Members)

Send(messages) == inFlight' = inFlight @@ [m \in messages |-> 0]

Receive(p, m) ==
    LET isWitness == m.type = "witness"
        sent == IF isWitness /\ state'[p] # state[p] /\ Gossips(p) THEN {m} ELSE {}
        certifies == /\ isWitness /\ m.instance = Current /\ IsSafe(Current)
                     /\ ExtendsTip(m.log, instances[Current].tip)
    IN /\ CanArrive(m)
       /\ state' = [state EXCEPT ![p] = After(p, m)]
       /\ Send(sent)
       /\ instances' = IF certifies THEN [instances EXCEPT ![Current].tip = m.log] ELSE instances
       /\ turn' = p
       /\ last' = Step(IF isWitness THEN "SeeWitness" ELSE "CountVote", p, {m}, sent)

(* Algorithm 2, lines 7-11. *)
AwaitBookmarks(s) ==
    LET genesis == NewGenesis(s, broadcast.bookmarks, Members)
    IN IF broadcast.left > 0 THEN s ELSE [Restart(s, genesis) EXCEPT !.pool = CarriedOver(s, genesis)]

(* The party's state at the end of its turn, before its timers. *)
Resumed(p) ==
    LET s == state[p]
    IN IF ~s.recovering THEN s ELSE IF IsValidator(p) THEN AwaitBookmarks(s) ELSE AwaitGenesis(s, Members)

(* A message that would change nothing counts as delivered. *)
EndTurn(p) ==
    LET s == state'[p]
        restarts == state[p].recovering /\ ~s.recovering
        sent == IF restarts /\ IsValidator(p) THEN {GenesisVote(Current, p, Resumed(p).ledger)} ELSE {}
        action == CASE restarts -> "Restart"
                    [] s.contested /\ ~state[p].contested -> "Contest"
                    [] s.ledger # state[p].ledger -> IF IsValidator(p) THEN "Bookmark" ELSE "Confirm"
                    [] OTHER -> "Wait"
    IN /\ \A m \in Due(p) : After(p, m) = state[p]
       /\ p = Max(Active) => \A tx \in Transactions : Owes(tx) => owed[tx] < Lag
       /\ state' = [state EXCEPT ![p] = RunTimers(Resumed(p))]
       /\ Send(sent)
       /\ turn' = p + 1
       /\ last' = Step(action, p, {}, sent)
       /\ UNCHANGED instances

Waiting == {p \in Active : p >= turn}
Actor == Min(Waiting)

Turn ==
    /\ Waiting # {} /\ broadcast.left # 0
    /\ (\E messages \in Offers("Receive") : \E m \in messages : Receive(Actor, m)) \/ EndTurn(Actor)
    /\ UNCHANGED <<asleep, faulty, broadcast, archive, syncing, owed>>

Older(ages) == [x \in {x \in DOMAIN ages : ages[x] < Delta} |-> ages[x] + 1]

RoundIsOver == Waiting = {}

Tick ==
    /\ RoundIsOver
    /\ inFlight' = Older(inFlight)
    /\ archive' = archive \cup (DOMAIN inFlight \ DOMAIN inFlight')
    /\ syncing' = Older(syncing)
    /\ broadcast' = IF broadcast.left > 0 THEN [broadcast EXCEPT !.left = @ - 1] ELSE NoBroadcast
    /\ owed' = [tx \in Transactions |-> IF Owes(tx) THEN owed[tx] + 1 ELSE 0]
    /\ turn' = 0
    /\ last' = Step("Tick", 0, {}, {})
    /\ UNCHANGED <<state, asleep, faulty, instances>>

Next == Environment \/ Turn \/ Tick

Spec == Init /\ [][Next]_vars

(* The last step and its actor's state, as an implementation is compared with it. *)
Shown ==
    IF last.by = 0 THEN last
    ELSE LET s == state[last.by]
         IN last @@ [state |-> [s EXCEPT !.seen = [trunk |-> Trunk(@), forked |-> IsForked(@)]]]
=============================================================================
