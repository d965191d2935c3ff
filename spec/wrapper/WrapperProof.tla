---------------------------- MODULE WrapperProof ----------------------------
(* The safety half of Lemma 7.1, and Lemma 7.3, of Lewis-Pye and Roughgarden, for the repaired wrapper. *)
EXTENDS AbsWrapper

Types == ProtocolTypes

TypedSpec == Spec /\ []Types

Synchrony == Synchronous /\ 1 <= MaxDelay /\ MaxDelay <= Delta
ASSUME Synchrony

IsFairRemoval(G, F) == IsEnough(F, G) /\ \A p \in Node : IsIn(p, G) /\ ~IsIn(p, F)

(* These two are from module QuorumProof, if less than 1 - rho_L of the stake is faulty. *)
CorrectAreMajority == \A G, F \in Group : IsFairRemoval(G, F) => IsMajority(AllCorrect, Without(G, F))
ASSUME CorrectAreMajority

MajorityHasCorrect == \A G, F, Q \in Group : IsFairRemoval(G, F) /\ IsMajority(Q, Without(G, F)) => \E p \in Node : IsIn(p, Q)
ASSUME MajorityHasCorrect

HasBegun(p, r) == Exec(p) > r \/ (Exec(p) = r /\ p \in recovering)

-----------------------------------------------------------------------------
(* The executions. *)

ExecutionsAreStarts == (\A p \in Node : execution[p] \in starts) /\ \A s \in starts : s.at <= now

CorrectAreMembers == \A s \in starts, p \in Node : IsIn(p, s.members)

StartsAgree == \A a, b \in starts : a.exec = b.exec => a.members = b.members /\ a.genesis = b.genesis

RemovalsAreEnough ==
    \A a, b \in starts : b.exec = a.exec + 1 =>
        b.members = Without(a.members, Removed(b.resolution)) /\ IsEnough(Removed(b.resolution), a.members)

GenesesGrow == \A a, b \in starts : a.exec < b.exec => IsPrefix(a.genesis, b.genesis)

(* A recovery takes so long that nobody gets two executions ahead. *)
LaggardsAreAboutToRestart ==
    \A p \in Node, s \in starts : Exec(p) < s.exec =>
        /\ now <= s.at + MaxDelay
        /\ s.exec = Exec(p) + 1 /\ p \in recovering /\ began[p] + 2 * Delta < now
        /\ \E f \in finishes : f.exec = Exec(p) /\ s.resolution = f.resolution /\ s.genesis = GenesisOf(f.resolution)

RecordsAreBehind ==
    \A e \in finals \cup begins : e.at <= now /\ e.exec <= Exec(e.by) /\ (e.exec = Exec(e.by) => execution[e.by].at <= e.at)

LogsExtendGenesis ==
    /\ \A p \in Node : IsPrefix(execution[p].genesis, log[p])
    /\ \A b \in begins, s \in starts : b.exec = s.exec => IsPrefix(s.genesis, b.log)

-----------------------------------------------------------------------------
(* The beginning of a recovery. *)

RecoveriesAreRecorded ==
    \A p \in Node : IF p \in recovering THEN \E b \in begins : b.by = p /\ b.exec = Exec(p) /\ b.at = began[p]
                    ELSE participants[p] = {} /\ locked[p] = 0

AllBeginInTime == \A b \in begins, p \in Node : b.at + MaxDelay < now => HasBegun(p, b.exec)

BeginningsAreClose == \A a, b \in begins : a.exec = b.exec => a.at <= b.at + MaxDelay

AllCorrectParticipate ==
    \A p \in recovering : participants[p] # {} \/ began[p] + 2 * Delta < now => \A q \in Node : q \in participants[p]

-----------------------------------------------------------------------------
(* One resolution. *)

BallotsAreInViews ==
    \A e \in votes \cup locks : e.view \in Views /\ e.at <= now /\ \E b \in begins : b.exec = e.exec /\ b.at + e.view <= e.at

LocksHaveVotes == \A l \in locks : \E w \in votes : w.exec = l.exec /\ w.view = l.view /\ w.resolution = l.resolution

(* One delay after the lock, nobody has left its view, *)
IsEarly(l) == \A b \in begins : b.exec = l.exec => l.at + MaxDelay < b.at + l.view + ViewLength

(* and nobody has voted otherwise in it. *)
IsUnrivalled(l) == \A w \in votes : w.exec = l.exec /\ w.view = l.view /\ w.at <= l.at + MaxDelay => w.resolution = l.resolution

FinishesAreUnrivalled == \A f \in finishes : IsUnrivalled(f)
FinishesAreEarlyLocks == \A f \in finishes : f \in locks /\ IsEarly(f) /\ f.at + MaxDelay < now /\ f.at + 2 * Delta <= now

AllLockInTime == \A l \in locks, p \in Node : IsEarly(l) /\ l.at + MaxDelay < now /\ Exec(p) = l.exec => locked[p] >= l.view

LaterVotesAgree ==
    \A l \in locks, w \in votes : IsEarly(l) /\ IsUnrivalled(l) /\ w.exec = l.exec /\ w.view >= l.view => w.resolution = l.resolution

FinishesAgree == \A f, g \in finishes : f.exec = g.exec => f.resolution = g.resolution

-----------------------------------------------------------------------------
(* Rollback. *)

IsInAllClaims(r, prefix) == \A b \in begins : b.exec = r => IsPrefix(prefix, b.log)

VotesKeepCommonPrefix ==
    \A w \in votes, prefix \in Log : IsInAllClaims(w.exec, prefix) => IsPrefix(prefix, GenesisOf(w.resolution))

FinalsSpread ==
    \A f \in finals :
        /\ \A p \in Node : f.at + MaxDelay < now =>
              Exec(p) >= f.exec /\ (Exec(p) = f.exec /\ p \notin recovering => IsPrefix(f.log, log[p]))
        /\ \A b \in begins : b.exec = f.exec /\ f.at + MaxDelay < b.at => IsPrefix(f.log, b.log)

(* As in module WrapperProperties. *)
Kept(r, prefix) == \A p \in Node : Exec(p) > r \/ (Exec(p) = r /\ p \notin recovering) => IsPrefix(prefix, log[p])

WillBeKept(r, prefix) ==
    /\ Kept(r, prefix) /\ IsInAllClaims(r, prefix)
    /\ \A s \in starts : s.exec > r => IsPrefix(prefix, s.genesis)
    /\ \A p \in Node : Exec(p) < r => \E s \in starts : s.exec = r /\ IsPrefix(prefix, s.genesis)

SettledWillBeKept == \A x \in settled : WillBeKept(x.exec, x.log)
StrongWillBeKept == \A p \in Node : IsTrusting(p) => WillBeKept(Exec(p), strong[p])

Inv ==
    /\ FinishesAreUnrivalled /\ FinishesAreEarlyLocks /\ AllLockInTime /\ LaterVotesAgree /\ FinishesAgree
    /\ CorrectAreMembers /\ RemovalsAreEnough /\ StartsAgree /\ GenesesGrow /\ LaggardsAreAboutToRestart
    /\ AllBeginInTime /\ BeginningsAreClose /\ AllCorrectParticipate
    /\ VotesKeepCommonPrefix /\ FinalsSpread /\ SettledWillBeKept /\ StrongWillBeKept
    /\ ExecutionsAreStarts /\ RecordsAreBehind /\ LogsExtendGenesis /\ RecoveriesAreRecorded
    /\ BallotsAreInViews /\ LocksHaveVotes

-----------------------------------------------------------------------------
(* The correct finish votes of an execution agree, and so do all finish-QCs that anyone could assemble. *)
THEOREM UniqueFinish ==
    TypedSpec => [](FinishesAgree /\ \A p \in Node, P, R \in Resolutions : HasFinishQC(p, P) /\ HasFinishQC(p, R) => P = R)

THEOREM OnlyGuiltyRemoved == TypedSpec => []CorrectAreMembers
THEOREM EnoughRemoved == TypedSpec => []RemovalsAreEnough
THEOREM GenesisExtends == TypedSpec => []GenesesGrow
THEOREM RecoveryStartsTogether == TypedSpec => []AllBeginInTime

THEOREM RestartTogether ==
    TypedSpec => [](StartsAgree /\ \A s \in starts, p \in Node : s.at + MaxDelay < now => Exec(p) >= s.exec)

THEOREM RollbackBounded == TypedSpec => [](\A x \in settled : Kept(x.exec, x.log))
THEOREM StrongFinalityKept == TypedSpec => [](\A p \in Node : IsTrusting(p) => Kept(Exec(p), strong[p]))
=============================================================================
