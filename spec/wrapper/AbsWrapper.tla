----------------------------- MODULE AbsWrapper -----------------------------
(***************************************************************************)
(* Module Wrapper for any number of processes and recoveries, any stakes   *)
(* and any Delta. A set of processes is a Group, of which only the correct *)
(* members matter, since the faulty sign everything.                       *)
(*                                                                         *)
(* There are no messages. Each step leaves a record. Whatever a process    *)
(* has acted on it has passed on, so MaxDelay later all others know it,    *)
(* and no timeslot ends until they have acted on it too. Anyone may        *)
(* propose anything.                                                       *)
(***************************************************************************)
EXTENDS AbsLogs

CONSTANTS
    Node,             \* the correct processes
    Group, Everyone, AllCorrect,
    IsIn(_, _),       \* a correct process in a group
    Without(_, _),
    IsMajority(_, _),
    IsEnough(_, _),   \* whether one group is a part of another, with rho_C of its stake
    Resolutions,      \* the paper's (F, sigma, M)
    NoResolution,     \* what stands for that of the first execution
    Removed(_), GenesisOf(_),
    Cites(_, _),      \* whether its M has a genesis message of a correct process,
    Cited(_, _),      \* and the log in that message
    Views,            \* a view is known by the time at which it opens, on each process's own clock
    Genesis, Delta, MaxDelay, OwnBound(_), Synchronous

VARIABLES
    now,
    execution,    \* execution[p]: the record in `starts` of the one that p runs
    recovering,
    log,
    strong,
    began,        \* began[p]: when p began its last recovery
    participants,
    locked,       \* locked[p]: the view of p's lock, or 0
    certificates, \* of the inner protocol
    starts, finals, begins, votes, locks, finishes,
    settled       \* history: the logs that someone has held for twice its delay bound

recovery == <<began, participants, locked, votes, locks, finishes>>
ledgers == <<execution, recovering, log, starts, finals, begins>>
vars == <<now, ledgers, recovery, strong, certificates, settled>>

Start == [exec : Int, resolution : Resolutions, members : Group, genesis : Log, at : Int]
Entry == [by : Node, exec : Int, log : Log, at : Int]
Ballot == [by : Node, exec : Int, view : Int, resolution : Resolutions, at : Int]

ProtocolTypes ==
    /\ LogTypes
    /\ Everyone \in Group /\ AllCorrect \in Group /\ NoResolution \in Resolutions
    /\ \A p \in Node, G \in Group : IsIn(p, G) \in BOOLEAN
    /\ \A G, F \in Group : Without(G, F) \in Group
    /\ \A Q, G \in Group : IsMajority(Q, G) \in BOOLEAN
    /\ \A F, G \in Group : IsEnough(F, G) \in BOOLEAN
    /\ \A P \in Resolutions : Removed(P) \in Group
    /\ \A P \in Resolutions : GenesisOf(P) \in Log
    /\ \A P \in Resolutions, p \in Node : Cites(P, p) \in BOOLEAN
    /\ \A P \in Resolutions, p \in Node : Cited(P, p) \in Log
    /\ \A p \in Node : OwnBound(p) \in Int
    /\ Views \subseteq Int /\ Genesis \in Log /\ Delta \in Int /\ MaxDelay \in Int /\ Synchronous \in BOOLEAN
    /\ now \in Int
    /\ execution \in [Node -> Start] /\ recovering \subseteq Node
    /\ log \in [Node -> Log] /\ strong \in [Node -> Log]
    /\ began \in [Node -> Int] /\ participants \in [Node -> SUBSET Node] /\ locked \in [Node -> Int]
    /\ certificates \subseteq [exec : Int, log : Log] /\ settled \subseteq [exec : Int, log : Log]
    /\ starts \subseteq Start /\ finals \subseteq Entry /\ begins \subseteq Entry
    /\ votes \subseteq Ballot /\ locks \subseteq Ballot /\ finishes \subseteq Ballot

ParticipantsWait == 2 * Delta    \* line 29
ViewLength == 8 * Delta          \* line 34
FinishWait == 2 * Delta          \* line 39
StrongWait(p) == 2 * OwnBound(p) \* line 24

ViewsAreApart == \A v, w \in Views : v >= 2 * Delta /\ (v < w => v + ViewLength <= w)
ASSUME ViewsAreApart

GroupsAreSets ==
    /\ \A p \in Node : IsIn(p, Everyone)
    /\ \A p \in Node, G, F \in Group : IsIn(p, G) /\ ~IsIn(p, F) => IsIn(p, Without(G, F))
ASSUME GroupsAreSets

FirstStart == [exec |-> 1, resolution |-> NoResolution, members |-> Everyone, genesis |-> Genesis, at |-> 0]

Init ==
    /\ now = 0 /\ execution = [p \in Node |-> FirstStart] /\ recovering = {}
    /\ log = [p \in Node |-> Genesis] /\ strong = [p \in Node |-> Genesis]
    /\ began = [p \in Node |-> 0] /\ participants = [p \in Node |-> {}] /\ locked = [p \in Node |-> 0]
    /\ certificates = {} /\ starts = {FirstStart} /\ finals = {} /\ begins = {}
    /\ votes = {} /\ locks = {} /\ finishes = {} /\ settled = {}

Exec(p) == execution[p].exec
Remaining(p, P) == Without(execution[p].members, Removed(P))
IsFaulty(F) == \A p \in Node : ~IsIn(p, F)

(* By QuorumProof!ConvictionNeedsFaulty, this is so if less than rho_C of the stake is faulty. *)
IsBelowBound == \A F \in Group : IsFaulty(F) => ~IsEnough(F, Everyone)

IsKnown(record) == Synchronous /\ record.at + MaxDelay <= now

Gossips(type) == TRUE

-----------------------------------------------------------------------------
(* The inner protocol, by module AccountabilityContract. *)
Certify(more) ==
    /\ certificates \subseteq more
    /\ \A c \in more \ certificates, d \in more :
          c.exec = d.exec /\ ~Compatible(c.log, d.log) =>
              \E s \in starts, F \in Group : s.exec = c.exec /\ IsFaulty(F) /\ IsEnough(F, s.members)
    /\ certificates' = more
    /\ UNCHANGED <<now, ledgers, recovery, strong, settled>>

Now(p, value) == [by |-> p, exec |-> Exec(p), log |-> value, at |-> now]

RecoveryDue(p) == \E c, d \in certificates : c.exec = Exec(p) /\ d.exec = Exec(p) /\ ~Compatible(c.log, d.log)

KnowsOfFork(p) == Gossips("certificate") /\ \E b \in begins : b.exec = Exec(p) /\ IsKnown(b)

(* Lines 17-19. The record is its genesis message. *)
BeginRecovery(p) ==
    /\ p \notin recovering /\ RecoveryDue(p)
    /\ recovering' = recovering \cup {p} /\ began' = [began EXCEPT ![p] = now]
    /\ log' = [log EXCEPT ![p] = execution[p].genesis] /\ begins' = begins \cup {Now(p, log[p])}
    /\ UNCHANGED <<now, execution, starts, finals, participants, locked, votes, locks, finishes, strong, certificates, settled>>

(* Lines 22-23. *)
Finalize(p, longer) ==
    /\ p \notin recovering /\ [exec |-> Exec(p), log |-> longer] \in certificates /\ IsPrefix(log[p], longer)
    /\ log' = [log EXCEPT ![p] = longer] /\ finals' = finals \cup {Now(p, longer)}
    /\ UNCHANGED <<now, execution, recovering, starts, begins, recovery, strong, certificates, settled>>

(* Whatever p has held for so long is one of these. *)
MayHaveHeld(p, prefix, slots) ==
    \/ IsPrefix(prefix, execution[p].genesis)
    \/ /\ p \notin recovering /\ ~KnowsOfFork(p)
       /\ \E f \in finals : f.by = p /\ f.exec = Exec(p) /\ IsPrefix(prefix, f.log) /\ f.at + slots <= now

(* Lines 24-25. *)
StronglyFinalize(p, prefix) ==
    /\ MayHaveHeld(p, prefix, StrongWait(p))
    /\ strong' = [strong EXCEPT ![p] = prefix]
    /\ UNCHANGED <<now, ledgers, recovery, certificates, settled>>

-----------------------------------------------------------------------------
ParticipantsDue(p) == p \in recovering /\ now = began[p] + ParticipantsWait /\ participants[p] = {}

(* Lines 29-30. *)
FixParticipants(p, heard) ==
    /\ ParticipantsDue(p) /\ \A b \in begins : b.exec = Exec(p) /\ IsKnown(b) => b.by \in heard
    /\ participants' = [participants EXCEPT ![p] = heard]
    /\ UNCHANGED <<now, ledgers, began, locked, votes, locks, finishes, strong, certificates, settled>>

IsInView(p, v) == p \in recovering /\ v \in Views /\ began[p] + v <= now /\ now < began[p] + v + ViewLength

(* Conditions (ii) and (iii). The inner protocol has no proof of guilt against a correct process. *)
RemovesEnough(p, P) == IsEnough(Removed(P), execution[p].members)
RemovesOnlyGuilty(p, P) == IsFaulty(Removed(P))
RemovalJustified(p, P) == RemovesOnlyGuilty(p, P) /\ RemovesEnough(p, P)

QCRemovalHolds(p, P) == RemovalJustified(p, P)
FinishRemovalHolds(p, P) == RemovalJustified(p, P)

HasMajority(p, P, signers) == \E Q \in Group : IsMajority(Q, Remaining(p, P)) /\ \A q \in Node : IsIn(q, Q) => q \in signers

Signers(p, P, ballots) == {b.by : b \in {b \in ballots : b.exec = Exec(p) /\ b.resolution = P}}

HasQC(p, v, P) == QCRemovalHolds(p, P) /\ HasMajority(p, P, Signers(p, P, {w \in votes : w.view = v}))

(* Condition (v). *)
MustBeHeard(p, P) == {q \in participants[p] : ~IsIn(q, Removed(P))}
HearingWaived(p, P) == \E v \in Views : HasQC(p, v, P)

(* Conditions (iv) and (vi): a majority extend the genesis, and the correct alone extend nothing longer. *)
GenesisJustified(p, P) ==
    /\ \A q \in Node : Cites(P, q) => \E b \in begins : b.by = q /\ b.exec = Exec(p) /\ b.log = Cited(P, q)
    /\ HasMajority(p, P, {q \in Node : Cites(P, q) /\ IsPrefix(GenesisOf(P), Cited(P, q))})
    /\ IsMajority(AllCorrect, Remaining(p, P)) =>
          \A longer \in Log : IsProperPrefix(GenesisOf(P), longer) =>
              \E q \in Node : ~Cites(P, q) \/ ~IsPrefix(longer, Cited(P, q))

(* Condition (viii). *)
LockAllows(p, P) == locked[p] = 0 \/ \E v \in Views : v >= locked[p] /\ HasQC(p, v, P)

(* Condition (vii): another record of this view shows that its leader has equivocated. *)
KnowsOfRival(ballot, records) ==
    \E r \in records : r.exec = ballot.exec /\ r.view = ballot.view /\ r.resolution # ballot.resolution /\ IsKnown(r)

IsCastNow(ballot) == ballot.exec = Exec(ballot.by) /\ ballot.at = now /\ IsInView(ballot.by, ballot.view)

(* Lines 35-36. *)
Vote(w) ==
    LET p == w.by
        P == w.resolution
    IN /\ IsCastNow(w) /\ ~ParticipantsDue(p) /\ ~KnowsOfRival(w, locks)
       /\ LockAllows(p, P) /\ RemovalJustified(p, P) /\ GenesisJustified(p, P)
       /\ (\A q \in MustBeHeard(p, P) : Cites(P, q)) \/ HearingWaived(p, P)
       /\ votes' = votes \cup {w}
       /\ UNCHANGED <<now, ledgers, began, participants, locked, locks, finishes, strong, certificates, settled>>

(* Lines 37-39. *)
Lock(l) ==
    /\ IsCastNow(l) /\ locked[l.by] < l.view /\ HasQC(l.by, l.view, l.resolution)
    /\ locked' = [locked EXCEPT ![l.by] = l.view] /\ locks' = locks \cup {l}
    /\ UNCHANGED <<now, ledgers, began, participants, votes, finishes, strong, certificates, settled>>

TimerCounts(l) == IsInView(l.by, l.view)
Undisputed(l) == ~KnowsOfRival(l, votes)

(* Lines 40-41. A finish vote is recorded as its lock. *)
SendFinishVote(l) ==
    /\ l.exec = Exec(l.by) /\ now = l.at + FinishWait /\ TimerCounts(l) /\ Undisputed(l)
    /\ finishes' = finishes \cup {l}
    /\ UNCHANGED <<now, ledgers, began, participants, locked, votes, locks, strong, certificates, settled>>

HasFinishQC(p, P) == FinishRemovalHolds(p, P) /\ HasMajority(p, P, Signers(p, P, finishes))

NextMembers(p, P) == Remaining(p, P)

(* Lines 43-47. *)
Restart(p, P) ==
    LET next == [exec |-> Exec(p) + 1, resolution |-> P, members |-> NextMembers(p, P),
                 genesis |-> GenesisOf(P), at |-> now]
    IN /\ p \in recovering /\ HasFinishQC(p, P)
       /\ execution' = [execution EXCEPT ![p] = next] /\ starts' = starts \cup {next}
       /\ recovering' = recovering \ {p} /\ log' = [log EXCEPT ![p] = GenesisOf(P)]
       /\ participants' = [participants EXCEPT ![p] = {}] /\ locked' = [locked EXCEPT ![p] = 0]
       /\ UNCHANGED <<now, finals, begins, began, votes, locks, finishes, strong, certificates, settled>>

-----------------------------------------------------------------------------
(* None of these is due: to begin a recovery, to finalize, to fix the participants, to lock or to restart. *)
IsDone(p) ==
    /\ p \notin recovering => ~KnowsOfFork(p)
    /\ \A f \in finals : p \notin recovering /\ f.exec = Exec(p) /\ IsKnown(f) /\ Gossips("certificate") => IsPrefix(f.log, log[p])
    /\ ~ParticipantsDue(p)
    /\ \A l \in locks : l.exec = Exec(p) /\ IsKnown(l) /\ IsInView(p, l.view) => locked[p] >= l.view
    /\ \A s \in starts : IsKnown(s) /\ Gossips("finish") => s.exec # Exec(p) + 1

(* A process's own bound protects it only if the network keeps it. *)
IsTrusting(p) == MaxDelay <= OwnBound(p)

Tick(more) ==
    /\ \A p \in Node : IsDone(p)
    /\ settled \subseteq more
    /\ \A x \in more \ settled : \E p \in Node : IsTrusting(p) /\ x.exec = Exec(p) /\ MayHaveHeld(p, x.log, 2 * OwnBound(p))
    /\ now' = now + 1 /\ settled' = more
    /\ UNCHANGED <<ledgers, recovery, strong, certificates>>

Next ==
    \/ \E more \in {settled'} : Tick(more)
    \/ \E more \in {certificates'} : Certify(more)
    \/ \E w \in votes' : Vote(w)
    \/ \E l \in locks' : Lock(l)
    \/ \E l \in locks : SendFinishVote(l)
    \/ \E p \in Node :
          \/ BeginRecovery(p)
          \/ \E longer \in {log'[p]} : Finalize(p, longer)
          \/ \E prefix \in {strong'[p]} : StronglyFinalize(p, prefix)
          \/ \E heard \in {participants'[p]} : FixParticipants(p, heard)
          \/ \E P \in {execution'[p].resolution} : Restart(p, P)

Spec == Init /\ [][Next]_vars
=============================================================================
