---------------------------- MODULE GadgetProof -----------------------------
(* Lemmas 1, 3, 4 and 5 and Theorem 1 of Sridhar, Zindros and Tse, for the repaired gadgets. *)
EXTENDS AbsGadget

Types == ProtocolTypes

TypedSpec == Spec /\ []Types

G == delivery.genesis
CorrectValidators == active \cap Validators

SleepersAreClients == \A p \in asleep : p \notin active /\ p \notin Validators /\ woke[p] <= now
ClocksAreBehind == delivery.at <= now /\ \A p \in Party : woke[p] <= now /\ (p \in Validators => woke[p] = 0)
SeenWhileAwake == \A s \in seen : s.by \notin asleep /\ woke[s.by] <= s.at /\ delivery.at <= s.at /\ 0 <= s.at /\ s.at <= now
OnlyRecoveryLocks == now >= 0 /\ (~Recovers => delivery.done /\ recovering = {})

DuringBroadcast ==
    ~delivery.done =>
        /\ recovering = Party /\ seen = {} /\ candidates = {} /\ adopted = {} /\ geneses = {}
        /\ \A vote \in votes : vote.by \notin CorrectValidators
        /\ \E Q \in Group : IsCorrectMajority(Q, members, active)
        /\ confirmed = locked

ValidatorsRestartAtOnce == delivery.done => \A v \in CorrectValidators \cap recovering : now = delivery.at

GenesisIsVouchedFor == delivery.done /\ recovering # {} => G \in vouched /\ \A log \in vouched : IsPrefix(log, G)

(* A client's candidate comes no earlier than the true votes, which are from a majority. *)
CandidatesAreLate ==
    \A c \in candidates : c.by \notin asleep /\ woke[c.by] <= c.at /\ delivery.at <= c.at
DeliveryHadMajority == delivery.done /\ recovering # {} => IsMajority(delivery.correct, members)

AllStartAlike == \A genesis \in geneses : genesis = G

ClientLedgersAreConfirmed == \A p \in Party \ Validators : ledger[p] \in confirmed

LockedAreKept == delivery.done => (\A log \in locked : IsPrefix(log, G)) /\ \A c \in recovering \ Validators : IsPrefix(ledger[c], G)

IsAdopted(log) == \E a \in adopted : a.log = log

LedgersAreAdopted == \A p \in (active \cup asleep) \ recovering : ledger[p] = G \/ IsAdopted(ledger[p])
ConfirmedAreAdopted == delivery.done => \A log \in confirmed : IsPrefix(log, G) \/ IsAdopted(log)

(* Lemmas 1 and 3: whatever anyone saw no later would have stopped it. *)
AdoptedHaveNoEarlierRival ==
    \A a \in adopted :
        /\ a \in seen /\ a.at < now /\ IsPrefix(G, a.log)
        /\ \A s \in seen : s.at <= a.at => Compatible(a.log, s.log)

LedgersAreConsistent == \A a, b \in confirmed : Compatible(a, b)
BookmarksAreConsistent == \A u, v \in CorrectValidators : Compatible(ledger[u], ledger[v])
OldBookmarksFitGenesis == delivery.done => \A v \in CorrectValidators : Compatible(ledger[v], G)

(* Lemma 4: each validator takes up a client's witness, unless it has a rival in time for that client to hear of it. *)
IsRefuted(s, by) == ~Compatible(s.log, G) \/ \E rival \in seen : rival.at <= by /\ ~Compatible(rival.log, s.log)

ValidatorsTakeUp ==
    \A s \in seen, v \in CorrectValidators :
        s.by \notin Validators /\ s.at + Delta < now =>
            \/ IsPrefix(s.log, ledger[v]) \/ IsRefuted(s, s.at + 2 * Delta)
            \/ now <= s.at + 2 * Delta /\ \E own \in seen : own.by = v /\ own.log = s.log /\ own.at <= s.at + Delta

ValidatorsLead == Recovers => \A v \in CorrectValidators, log \in confirmed : IsPrefix(log, ledger[v])

Inv ==
    /\ SleepersAreClients /\ ClocksAreBehind /\ SeenWhileAwake /\ OnlyRecoveryLocks /\ DuringBroadcast
    /\ ValidatorsRestartAtOnce /\ GenesisIsVouchedFor /\ CandidatesAreLate /\ DeliveryHadMajority /\ AllStartAlike
    /\ ClientLedgersAreConfirmed /\ LockedAreKept /\ LedgersAreAdopted /\ ConfirmedAreAdopted
    /\ AdoptedHaveNoEarlierRival /\ LedgersAreConsistent /\ BookmarksAreConsistent /\ OldBookmarksFitGenesis
    /\ ValidatorsTakeUp /\ ValidatorsLead

-----------------------------------------------------------------------------
THEOREM Safety == TypedSpec => []LedgersAreConsistent

(* Also those of validators that have been corrupted since. *)
THEOREM BookmarksConsistent ==
    TypedSpec => [](\A a, b \in adopted : Compatible(a.log, b.log) /\ IsPrefix(G, a.log) /\ \A genesis \in geneses : genesis = G)

THEOREM FollowTheLeader == TypedSpec => []ValidatorsLead
THEOREM SameGenesis == TypedSpec => [](\A a, b \in geneses : a = b)
THEOREM GenesisKeepsConfirmed == TypedSpec => [](\A genesis \in geneses, log \in locked : IsPrefix(log, genesis))
=============================================================================
