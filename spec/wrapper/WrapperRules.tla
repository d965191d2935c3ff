---------------------------- MODULE WrapperRules ----------------------------
(***************************************************************************)
(* When each rule of Algorithm 1 is due, as a function of one process's    *)
(* state s and the messages M that it has received.                        *)
(***************************************************************************)
EXTENDS WrapperMessages

CONSTANTS
    Delta,   \* the paper's Delta*
    OwnBound \* OwnBound[p] <= Delta: the delay on which p's strong finality relies

VARIABLE order \* the permutation Pi*, drawn once

ASSUME Delta >= 1 /\ \A p \in Correct : OwnBound[p] \in 1..Delta

NoTimer == -1

InitialState ==
    [executions   |-> <<FirstExecution>>, \* Pi_r and log_Gr for each r so far
     recovering   |-> FALSE,              \* rec
     log          |-> Genesis,
     age          |-> [k \in DOMAIN Genesis |-> 0], \* timeslots that each entry has been in log
     strong       |-> Genesis,            \* log*
     offered      |-> {},                 \* transactions handed to the running execution
     clock        |-> 0,                  \* t - t_0
     participants |-> {},                 \* P_i(r); once fixed it holds the process itself
     proposed     |-> 0,                  \* the last view in which it proposed
     voted        |-> 0,                  \* the last view in which it voted
     lock         |-> NoQC,               \* Q_i^+
     timer        |-> NoTimer]            \* timeslots until the (r, v)-timer expires

Exec(s) == Len(s.executions)
Current(s) == s.executions[Len(s.executions)]

-----------------------------------------------------------------------------
ParticipantsWait == 2 * Delta    \* line 29
LeaderWait == 2 * Delta          \* line 32
ViewLength == 8 * Delta          \* line 34
FinishWait == 2 * Delta          \* line 39
StrongWait(p) == 2 * OwnBound[p] \* line 24, and the end of section 3

ViewStart(v) == 2 * Delta + (v - 1) * ViewLength

Leaders(e) == SelectSeq(order, LAMBDA p : p \in e.members)

Leads(p, e, v) == LET leaders == Leaders(e) IN v \in DOMAIN leaders /\ leaders[v] = p

(* 0 before the first view. *)
View(s) == IF s.clock < 2 * Delta THEN 0 ELSE (s.clock - 2 * Delta) \div ViewLength + 1

(* The prefix of the log that has been in it for `slots` timeslots. *)
Aged(s, slots) == Take(s.log, Cardinality({k \in DOMAIN s.age : s.age[k] >= slots}))

-----------------------------------------------------------------------------
(* Condition (vii). *)
LeaderProposals(M, e, v) ==
    {R \in OfType(M, "proposal", e.exec) : R.view = v /\ Leads(R.by, e, v)}

Equivocation(M, e, v) == Cardinality(LeaderProposals(M, e, v)) > 1

CarriesQC(M, e, R) ==
    /\ R.qc.sound
    /\ R.qc.view < R.view
    /\ R.qc.resolution = R.resolution
    /\ QCRemovalHolds(M, e, R.resolution)

(* Condition (iv). *)
WellJustified(e, P) ==
    /\ \A m \in P.justification : m.exec = e.exec /\ m.by \in Remaining(e, P)
    /\ Cardinality(Signers(P.justification)) = Cardinality(P.justification)

(* Condition (v). Repair: (iv) bars the removed, so they are not asked for. *)
MustBeHeard(s, P) == s.participants \ P.removed

(* Repair: a correct process checked (v) before any QC for P could form.   *)
(* To check it again could make every later proposal invalid.              *)
HearingWaived(M, e, R) == CarriesQC(M, e, R)

(* Condition (vi). *)
GenesisJustified(e, P) ==
    LET logs == MajorityLogs(P.justification, Remaining(e, P))
    IN logs # {} /\ P.genesis = Longest(logs)

(* Condition (viii). *)
LockAllows(s, M, R) ==
    s.lock = NoQC \/ (CarriesQC(M, Current(s), R) /\ R.qc.view >= s.lock.view)

(* Conditions (ii) to (vi) and (viii); (i) holds for the current execution. *)
Acceptable(s, M, R) ==
    LET e == Current(s)
        P == R.resolution
    IN /\ LockAllows(s, M, R)
       /\ MustBeHeard(s, P) \subseteq Signers(P.justification) \/ HearingWaived(M, e, R)
       /\ RemovalJustified(M, e, P)
       /\ WellJustified(e, P)
       /\ GenesisJustified(e, P)

ValidProposals(s, M) ==
    LET e == Current(s)
        v == View(s)
    IN IF Equivocation(M, e, v) THEN {} \* condition (ix)
       ELSE {R \in LeaderProposals(M, e, v) : Acceptable(s, M, R)}

-----------------------------------------------------------------------------
(* The procedure Makeproposal. *)

Reproposable(s, M) ==
    LET earlier == WithQC(M, Current(s), 1..(View(s) - 1))
    IN {R \in earlier : \A other \in earlier : other.view <= R.view}

FreshResolutions(M, e) ==
    LET guilty == Guilty(M, e)
        voters == e.members \ guilty
        heard == {m \in OfType(M, "genesis", e.exec) : m.by \in voters}
        onePerSigner == {J \in SUBSET heard : /\ Signers(J) = Signers(heard)
                                              /\ Cardinality(J) = Cardinality(Signers(J))}
    IN {Resolution(guilty, Longest(MajorityLogs(J, voters)), J) :
            J \in {J \in onePerSigner : MajorityLogs(J, voters) # {}}}

OwnProposals(p, s, M) ==
    LET earlier == Reproposable(s, M)
    IN IF earlier # {}
       THEN {Proposal(Exec(s), p, View(s), R.resolution, QC(R.view, R.resolution), 0) : R \in earlier}
       ELSE {Proposal(Exec(s), p, View(s), P, NoQC, 0) : P \in FreshResolutions(M, Current(s))}

-----------------------------------------------------------------------------
RecoveryDue(s, M) == Forked(M, Current(s))                               \* line 17

FinalizeDue(s, M) == Len(Certified(M, Current(s))) > Len(s.log)          \* line 22

StrongDue(p, s) ==                                                       \* line 24
    LET aged == Aged(s, StrongWait(p)) IN aged # s.strong /\ IsPrefix(s.strong, aged)

ParticipantsDue(s) == s.clock = ParticipantsWait /\ s.participants = {}  \* line 29

LeadersTurn(p, s) ==                                                     \* line 32
    LET v == View(s)
    IN s.proposed < v /\ s.clock = ViewStart(v) + LeaderWait /\ Leads(p, Current(s), v)

VoteDue(s, M) == s.voted < View(s) /\ ValidProposals(s, M) # {}          \* line 35

LockDue(s, M) == s.lock.view < View(s) /\ WithQC(M, Current(s), {View(s)}) # {} \* line 37

TimerCounts(s) == s.lock.view = View(s)                                  \* line 34
Undisputed(s, M) == ~Equivocation(M, Current(s), s.lock.view)
FinishVoteDue(s, M) == s.timer = 0 /\ TimerCounts(s) /\ Undisputed(s, M) \* line 40

(* The first rule that is due, in the order of Algorithm 1. *)
FirstDue(p, s, M) ==
    IF ~s.recovering
    THEN IF RecoveryDue(s, M) THEN "BeginRecovery"
         ELSE IF FinalizeDue(s, M) THEN "Finalize"
         ELSE IF StrongDue(p, s) THEN "StronglyFinalize"
         ELSE "None"
    ELSE IF ParticipantsDue(s) THEN "FixParticipants"
         ELSE IF LeadersTurn(p, s) /\ OwnProposals(p, s, M) # {} THEN "Propose"
         ELSE IF VoteDue(s, M) THEN "Vote"
         ELSE IF LockDue(s, M) THEN "Lock"
         ELSE IF FinishVoteDue(s, M) THEN "SendFinishVote"
         ELSE IF Finished(M, Current(s)) # {} THEN "Restart"             \* line 43
         ELSE "None"

(* Repair: the timeslot goes on after line 47, or Lemma 7.2 fails. *)
EndsTimeslot(rule) == FALSE

NextMembers(e, P) == Remaining(e, P)                                     \* line 44

CarriedOver(M, genesis) == TransactionsIn(M) \ Entries(genesis)

(* A process gossips the well-formed messages of its current execution.    *)
(* One that comes early is passed on at the restart.                       *)
WellFormed(e, m) ==
    CASE m.type = "certificate" -> TRUE
      [] m.type = "genesis" -> m.by \in e.members
      [] m.type = "proposal" -> Leads(m.by, e, m.view)
      [] m.type = "vote" -> /\ m.by \in Remaining(e, m.proposal.resolution)
                            /\ Leads(m.proposal.by, e, m.proposal.view)
      [] m.type = "finish" -> m.by \in Remaining(e, m.resolution)

Gossips(m) == TRUE

Relayed(s, M) ==
    {m \in M : /\ m.type = "transaction" \/ (m.exec = Exec(s) /\ WellFormed(Current(s), m))
               /\ Gossips(m)}
=============================================================================
