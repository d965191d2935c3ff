----------------------------- MODULE AbsGadget ------------------------------
(***************************************************************************)
(* Module Gadget for any number of validators, clients and recoveries, any *)
(* stakes and any Delta. Clients may wake late, and anyone may be          *)
(* corrupted at any time, except that a majority stays correct during a    *)
(* broadcast.                                                              *)
(*                                                                         *)
(* Nothing is assumed of the inner protocol but that it has no witness     *)
(* before it starts. Timers and the ages of messages are read from the     *)
(* rounds that `seen` records. Only the current instance is kept, since a  *)
(* party ignores all others.                                               *)
(***************************************************************************)
EXTENDS AbsLogs

CONSTANTS
    Party, Validators,
    Group,            \* the sets of validators
    IsIn(_, _),       \* a validator in a group
    IsMajority(_, _), \* whether one group is a part of another, with more than half of its stake
    Delta, Genesis, Recovers

VARIABLES
    now,
    active,     \* the correct parties that are awake
    asleep,
    woke,       \* woke[p]: the round in which p woke
    ledger,     \* ledger[p]: the confirmed ledger, or the bookmark
    recovering, \* the parties that have not restarted yet
    seen,       \* each witness that a party has taken, and so passed on
    votes,      \* the genesis votes that clients have kept
    candidates, \* each client's first genesis with a majority
    members,
    bookmarks,
    vouched,    \* the bookmarks that a majority extend
    delivery,   \* whether the broadcast is over, since when, who was correct then, and the genesis that it yields
    adopted,    \* history: the entries of `seen` that have become ledgers
    confirmed,  \* history: the ledgers that clients have ever had
    locked,     \* history: `confirmed` when the last recovery began
    geneses     \* history: with which parties have started this instance

parties == <<active, asleep, woke>>
poll == <<votes, candidates>>
instance == <<members, bookmarks, vouched, delivery, locked>>
ledgers == <<ledger, recovering, adopted, confirmed, geneses>>
vars == <<now, parties, seen, poll, instance, ledgers>>

Sighting == [by : Party, log : Log, at : Int]

ProtocolTypes ==
    /\ LogTypes
    /\ Validators \subseteq Party
    /\ \A v \in Party, G \in Group : IsIn(v, G) \in BOOLEAN
    /\ \A Q, G \in Group : IsMajority(Q, G) \in BOOLEAN
    /\ Delta \in Int /\ Genesis \in Log /\ Recovers \in BOOLEAN
    /\ now \in Int
    /\ active \subseteq Party /\ asleep \subseteq Party /\ recovering \subseteq Party
    /\ woke \in [Party -> Int]
    /\ ledger \in [Party -> Log]
    /\ seen \subseteq Sighting /\ candidates \subseteq Sighting /\ adopted \subseteq Sighting
    /\ votes \subseteq [to : Party, by : Party, log : Log]
    /\ members \in Group
    /\ bookmarks \subseteq [by : Party, log : Log]
    /\ delivery \in [done : BOOLEAN, at : Int, correct : Group, genesis : Log]
    /\ vouched \subseteq Log /\ confirmed \subseteq Log /\ locked \subseteq Log /\ geneses \subseteq Log

DeltaIsPositive == Delta >= 1
ASSUME DeltaIsPositive

(* From module QuorumProof. *)
MajoritiesMeet ==
    \A P, Q, G \in Group : IsMajority(P, G) /\ IsMajority(Q, G) => \E v \in Party : IsIn(v, P) /\ IsIn(v, Q)
ASSUME MajoritiesMeet

Init ==
    /\ now = 0 /\ asleep \cap (active \cup Validators) = {}
    /\ woke = [p \in Party |-> 0] /\ ledger = [p \in Party |-> Genesis]
    /\ recovering = {} /\ seen = {} /\ votes = {} /\ candidates = {} /\ bookmarks = {} /\ vouched = {} /\ adopted = {}
    /\ delivery = [done |-> TRUE, at |-> -1, correct |-> members, genesis |-> Genesis]
    /\ confirmed = {Genesis} /\ locked = {} /\ geneses = {}

-----------------------------------------------------------------------------
(* The environment. It does not act in a round after the broadcast has delivered in it. *)

MayInterfere == delivery.done => delivery.at < now

IsCorrectMajority(Q, G, correct) == IsMajority(Q, G) /\ \A v \in Party : IsIn(v, Q) => v \in correct \cap Validators

Corrupt(correct, sleeping) ==
    /\ MayInterfere /\ correct \subseteq active /\ sleeping \subseteq asleep
    /\ ~delivery.done => \E Q \in Group : IsCorrectMajority(Q, members, correct)
    /\ active' = correct /\ asleep' = sleeping
    /\ UNCHANGED <<now, woke, seen, poll, instance, ledgers>>

(* A client that has missed an announcement gets it as it wakes. That is why `recovering` has the sleepers too. *)
Wake(woken) ==
    /\ woken \subseteq asleep
    /\ active' = active \cup woken /\ asleep' = asleep \ woken
    /\ woke' = [p \in Party |-> IF p \in woken THEN now ELSE woke[p]]
    /\ UNCHANGED <<now, seen, poll, instance, ledgers>>

SeenAtRecover == {}

(* Algorithm 2, lines 4-6 and 17-20. *)
Recover(G) ==
    /\ Recovers /\ MayInterfere
    /\ active' = {p \in active : p \in Validators => IsIn(p, G)}
    /\ \E Q \in Group : IsCorrectMajority(Q, G, active')
    /\ members' = G /\ recovering' = Party /\ locked' = confirmed
    /\ delivery' = [delivery EXCEPT !.done = FALSE]
    /\ seen' = SeenAtRecover /\ votes' = {} /\ candidates' = {} /\ adopted' = {} /\ geneses' = {}
    /\ bookmarks' = {} /\ vouched' = {}
    /\ UNCHANGED <<now, asleep, woke, ledger, confirmed>>

(* Algorithm 2, line 8. *)
IsVouchedFor(log, B) ==
    \E Q \in Group : IsMajority(Q, members) /\ \A v \in Party : IsIn(v, Q) => \E b \in B : b.by = v /\ IsPrefix(log, b.log)

(* Line 9: no bookmark that is vouched for is longer. If there is none, it may be anything. *)
IsNewGenesis(log, logs) == \A other \in logs : log \in logs /\ ~IsProperPrefix(log, other)

(* Line 12, by module BroadcastContract. There are finitely many validators, so some correct bookmark is shortest. *)
Deliver(B, Q, genesis) ==
    LET correct == active \cap Validators
    IN /\ ~delivery.done /\ IsCorrectMajority(Q, members, active)
       /\ \A v \in correct : [by |-> v, log |-> ledger[v]] \in B
       /\ \A a, b \in B : a.by = b.by => a = b
       /\ \E v \in correct : \A u \in correct : ~IsProperPrefix(ledger[u], ledger[v])
       /\ vouched' = {b.log : b \in {b \in B : IsVouchedFor(b.log, B)}} /\ IsNewGenesis(genesis, vouched')
       /\ bookmarks' = B /\ delivery' = [done |-> TRUE, at |-> now, correct |-> Q, genesis |-> genesis]
       /\ UNCHANGED <<now, parties, seen, poll, members, locked, ledgers>>

-----------------------------------------------------------------------------
(* Synchrony with gossip. A party ends its turn only when nothing that is due would change it. *)

HasSeen(p, log) == (p \notin recovering /\ log = ledger[p]) \/ \E s \in seen : s.by = p /\ s.log = log

(* A party drops a witness if it has seen a fork below it. *)
IsPastFork(p, log) ==
    \E a, b \in Log :
        /\ HasSeen(p, a) /\ HasSeen(p, b) /\ ~Compatible(a, b) /\ ~Compatible(a, log)
        /\ \A c \in Log : IsPrefix(c, a) /\ IsPrefix(c, b) => IsPrefix(c, log)

IsNoNews(p, log) == IsPrefix(log, ledger[p]) \/ HasSeen(p, log) \/ IsPastFork(p, log)

Gossips(p) == TRUE

IsDue(p, sent) == sent + Delta <= now /\ woke[p] + Delta <= now

HasWitnesses(p) == \A s \in seen : Gossips(s.by) /\ IsDue(p, s.at) => IsNoNews(p, s.log)

(* Those who were correct at the delivery have voted in its round. Of each validator two votes are kept. *)
HasVotes(c) ==
    delivery.done /\ IsDue(c, delivery.at) =>
        \A v \in Party : IsIn(v, delivery.correct) =>
            \/ [to |-> c, by |-> v, log |-> delivery.genesis] \in votes
            \/ \E a, b \in votes : a.to = c /\ b.to = c /\ a.by = v /\ b.by = v /\ a.log # b.log

-----------------------------------------------------------------------------
FreezingWait == Delta    \* Algorithm 1, line 9
BookmarkWait == Delta    \* Algorithm 2, line 2
ConfirmWait == 3 * Delta \* Algorithm 2, line 15
GenesisWait == Delta     \* repair of line 23

Wait(p) == IF p \in Validators THEN BookmarkWait ELSE IF Recovers THEN ConfirmWait ELSE FreezingWait

(* Algorithm 1, lines 5-9. *)
SeeWitness(s) ==
    /\ s.by \in active /\ s.at = now /\ delivery.done
    /\ seen' = seen \cup {s}
    /\ UNCHANGED <<now, parties, poll, instance, ledgers>>

HasMajority(c, log, kept) ==
    \E Q \in Group : IsMajority(Q, members) /\ \A v \in Party : IsIn(v, Q) => [to |-> c, by |-> v, log |-> log] \in kept

(* Algorithm 2, lines 21-23. A correct validator votes when it restarts. *)
CountVote(vote) ==
    LET kept == votes \cup {vote}
        isFirst == HasMajority(vote.to, vote.log, kept) /\ \A c \in candidates : c.by # vote.to
    IN /\ vote.to \in active \ Validators /\ vote.by \notin active \cap recovering
       /\ votes' = kept
       /\ candidates' = IF isFirst THEN candidates \cup {[by |-> vote.to, log |-> vote.log, at |-> now]} ELSE candidates
       /\ UNCHANGED <<now, parties, seen, instance, ledgers>>

IsContested(c, log) ==
    \E Q \in Group : /\ IsMajority(Q, members)
                     /\ \A v \in Party : IsIn(v, Q) => \E vote \in votes : vote.to = c /\ vote.by = v /\ vote.log # log

(* Algorithm 2, lines 7-11 and 24-27. *)
MayRestart(p, genesis) ==
    IF p \in Validators THEN delivery.done /\ IsNewGenesis(genesis, vouched)
    ELSE /\ \E c \in candidates : c.by = p /\ c.log = genesis /\ c.at + GenesisWait <= now
         /\ HasVotes(p) /\ ~IsContested(p, genesis)

IsClear(p, log) == \A s \in seen : s.by = p => Compatible(log, s.log)

(* Algorithm 1, line 10. *)
Passes(s, base) == s.at + Wait(s.by) <= now /\ IsProperPrefix(base, s.log) /\ IsClear(s.by, s.log)

(* The end of a turn, from the ledger `base`, in which at most one wait counts. *)
EndTurn(p, base, passed) ==
    LET new == {s.log : s \in passed}
    IN /\ p \in active /\ HasWitnesses(p)
       /\ \A s \in passed : s \in seen /\ s.by = p /\ Passes(s, base)
       /\ recovering' = recovering \ {p} /\ adopted' = adopted \cup passed
       /\ confirmed' = IF p \in Validators THEN confirmed ELSE confirmed \cup {base} \cup new
       /\ UNCHANGED <<now, parties, seen, poll, instance>>

IsUnlocked(p) == p \notin recovering

Adopt(s) ==
    /\ IsUnlocked(s.by) /\ EndTurn(s.by, ledger[s.by], {s})
    /\ ledger' = [ledger EXCEPT ![s.by] = s.log] /\ UNCHANGED geneses

Restarts(p, genesis) == p \in recovering /\ MayRestart(p, genesis) /\ geneses' = geneses \cup {genesis}

Restart(p, genesis) == Restarts(p, genesis) /\ EndTurn(p, genesis, {}) /\ ledger' = [ledger EXCEPT ![p] = genesis]

RestartAndAdopt(s, genesis) ==
    Restarts(s.by, genesis) /\ EndTurn(s.by, genesis, {s}) /\ ledger' = [ledger EXCEPT ![s.by] = s.log]

(* No validator puts off a restart or a bookmark. *)
Tick ==
    /\ delivery.done => \A v \in active \cap Validators :
          v \notin recovering /\ HasWitnesses(v) /\ \A s \in seen : s.by = v => ~Passes(s, ledger[v])
    /\ now' = now + 1
    /\ UNCHANGED <<parties, seen, poll, instance, ledgers>>

Next ==
    \/ Tick
    \/ \E s \in seen' : SeeWitness(s)
    \/ \E vote \in votes' : CountVote(vote)
    \/ \E s \in adopted' : Adopt(s) \/ \E genesis \in geneses' : RestartAndAdopt(s, genesis)
    \/ \E p \in Party, genesis \in geneses' : Restart(p, genesis)
    \/ \E correct \in {active'}, sleeping \in {asleep'} : Corrupt(correct, sleeping)
    \/ \E woken \in {asleep \ asleep'} : Wake(woken)
    \/ \E G \in {members'} : Recover(G)
    \/ \E B \in {bookmarks'}, d \in {delivery'} : Deliver(B, d.correct, d.genesis)

Spec == Init /\ [][Next]_vars
=============================================================================
