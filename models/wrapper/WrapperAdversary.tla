-------------------------- MODULE WrapperAdversary --------------------------
(***************************************************************************)
(* The inboxes that TLC tries. Receive still checks that each may arrive.  *)
(*                                                                         *)
(* Delivery is lazy: a process gets a message when it is overdue, or in    *)
(* the timeslot in which it changes what the process does. That loses no   *)
(* behaviour. A message that comes sooner does nothing until then, except  *)
(* to start its gossip early, and the adversary can mimic that gossip by   *)
(* giving it to the others itself. For the same reason a QC arrives whole, *)
(* and one dummy stands for every proposal that only shows equivocation.   *)
(*                                                                         *)
(* The constants bound the adversary's vocabulary, which does lose some.   *)
(***************************************************************************)
EXTENDS WrapperProperties

CONSTANTS
    Reveals,       \* sets of branches that the inner protocol may certify at once
    Backers,       \* Backers[r]: the sets of processes that may back a certificate of execution r
    Submittable,   \* transactions that the environment may hand in
    GenesisForgers, \* faulty processes that sign genesis messages
    ForgedBranches, \* the branches that those messages claim
    Bluffs,        \* whether they also try an unjustified genesis, false QCs and QCs of their own
    Tries(_)       \* narrows a set of alternatives; sampled models pick at random

OnGenesis(e, branch) == e.genesis \o SelectSeq(branch, LAMBDA tx : tx \notin Entries(e.genesis))

(* Each of the following is a set of alternatives: sets of messages that p *)
(* may get, on top of the messages M.                                      *)

Submissions(p, M) == {{Transaction(tx)} : tx \in Submittable \ TransactionsIn(M)}

Branches(e) ==
    {{Certificate(e.exec, OnGenesis(e, branch), B \cap e.members) : branch \in branches} :
        branches \in Reveals, B \in IF e.exec \in DOMAIN Backers THEN Backers[e.exec] ELSE {}}
    \cup {{c} : c \in OfType(Held, "certificate", e.exec)}

Certificates(p, M) ==
    {batch \in Branches(Current(state[p])) :
        ~(batch \subseteq M) /\ \A c \in batch : Accountable(c, Held \cup batch)}

(* The certificate that a live inner protocol owes. *)
Progress(p) ==
    LET e == Current(state[p])
        owed == {tx \in Transactions : stalled[tx] > 0 /\ Owed(tx)}
        block == CHOOSE txs \in [1..Cardinality(owed) -> owed] : Entries(txs) = owed
    IN IF owed = {} THEN {} ELSE {{Certificate(e.exec, Certified(Held, e) \o block, e.members)}}

FurtherGuilt(p, M) ==
    LET e == Current(state[p])
    IN IF e.exec \notin DOMAIN Backers \/ Cardinality(Backers[e.exec]) = 1 THEN {}
       ELSE {batch \in Branches(e) : Guilty(M \cup batch, e) # Guilty(M, e)}

(* Certificates of an execution that p may start in this timeslot. *)
EarlyCertificates(p, M) ==
    {{c} : c \in OfType(Held \ M, "certificate", Exec(state[p]) + 1)}

(* Stands for the claim that the log is empty, whatever the genesis. *)
Rewind == <<"rewind">>

GenesisOnOffer(e) ==
    {m \in OfType(Held, "genesis", e.exec) : Public(m)}
    \cup {GenesisMessage(e.exec, f, IF branch = Rewind THEN <<>> ELSE OnGenesis(e, branch)) :
             f \in GenesisForgers \cap e.members, branch \in ForgedBranches}

OnePerSigner(messages) == {J \in SUBSET messages : Cardinality(Signers(J)) = Cardinality(J)}

(* None under the right rules, where only a fork starts a recovery. *)
FalseAlarms(p, M) ==
    {{m} : m \in {m \in GenesisOnOffer(Current(state[p])) :
                    RecoveryDue(state[p], M \cup {m}) /\ ~RecoveryDue(state[p], M)}}

GenesisMessages(p, M) ==
    LET s == state[p]
        heard == Signers(OfType(M, "genesis", Exec(s)))
    IN IF ParticipantsDue(s) \/ LeadersTurn(p, s)
       THEN OnePerSigner({m \in GenesisOnOffer(Current(s)) : m.by \notin heard})
       ELSE {}

(* The state in which p will judge proposals in this timeslot. *)
Judge(p, M) ==
    IF ParticipantsDue(state[p])
    THEN [state[p] EXCEPT !.participants = Signers(OfType(M, "genesis", Exec(state[p])))]
    ELSE state[p]

FaultyLeader(s) == {f \in Faulty : Leads(f, Current(s), View(s))}

Completable(e, views) ==
    {R \in OfType(Held, "proposal", e.exec) :
        R.view \in views /\ IsMajority(PossibleVoters(R), Remaining(e, R.resolution))}

ForgedResolutions(M, e) ==
    LET removals == {F \in SUBSET Guilty(M, e) : ReachesRhoC(F, e.members)}
        justified(F, J) ==
            LET logs == MajorityLogs(J, e.members \ F)
            IN {Resolution(F, log, J) : log \in (IF logs = {} THEN {} ELSE {Longest(logs)})
                                                \cup (IF Bluffs THEN {<<>>} ELSE {})}
    IN UNION {UNION {justified(F, J) : J \in OnePerSigner({m \in GenesisOnOffer(e) : m.by \notin F})} :
                 F \in removals}

ForgedProposals(s, M, f) ==
    LET e == Current(s)
        qcs == {QC(R.view, R.resolution) : R \in Completable(e, 1..(View(s) - 1))}
        fresh == ForgedResolutions(M, e)
        proposal(P, qc) == Proposal(e.exec, f, View(s), P, qc, 0)
    IN {proposal(P, NoQC) : P \in fresh}
       \cup {proposal(qc.resolution, qc) : qc \in qcs}
       \cup IF ~Bluffs THEN {}
            ELSE {proposal(P, qc) : P \in fresh, qc \in qcs}
                 \cup {proposal(P, [QC(Max({1, View(s) - 1}), P) EXCEPT !.sound = FALSE]) : P \in fresh}

Proposals(p, M) ==
    LET s == Judge(p, M)
        e == Current(s)
        onOffer == {R \in LeaderProposals(Held, e, View(s)) : Public(R)}
                   \cup UNION {ForgedProposals(s, M, f) : f \in FaultyLeader(s)}
    IN IF s.voted < View(s) /\ LeaderProposals(M, e, View(s)) = {}
       THEN {{R} : R \in {R \in onOffer : Acceptable(s, M, R)}}
       ELSE {}

Equivocations(p, M) ==
    LET s == Judge(p, M)
        dummy(v) == {{[R EXCEPT !.copy = 1]} :
                        R \in {R \in LeaderProposals(M, Current(s), v) : R.by \in Faulty}}
    IN IF FinishVoteDue(s, M) THEN dummy(s.lock.view)
       ELSE IF /\ s.voted < View(s)
               /\ LeaderProposals(received[p] \cup Overdue(p), Current(s), View(s)) # {}
               /\ VoteDue(s, M)
       THEN dummy(View(s))
       ELSE {}

(* Resolutions for which the faulty processes are a majority by themselves. *)
UsurpationsAmong(members) ==
    {Resolution(F, <<>>, {}) : F \in {F \in SUBSET members : IsMajority(Faulty, members \ F)}}
FirstUsurpations == UsurpationsAmong(Proc)
Usurpations(e) ==
    IF ~Bluffs THEN {} ELSE IF e.members = Proc THEN FirstUsurpations ELSE UsurpationsAmong(e.members)

QCs(p, M) ==
    LET s == Judge(p, M)
        e == Current(s)
        v == View(s)
        votes(R) == {VoteFor(q, R) : q \in PossibleVoters(R) \cap Remaining(e, R.resolution)}
        valid == IF s.voted < v THEN ValidProposals(s, M) ELSE {}
        ownVote(R) == IF R \in valid THEN {p} ELSE {}
        real == {R \in LeaderProposals(Held \cup M, e, v) :
                    IsMajority(PossibleVoters(R) \cup ownVote(R), Remaining(e, R.resolution))}
        usurping == {P \in Usurpations(e) : QCRemovalHolds(M, e, P)}
        madeUp == IF usurping = {} THEN {}
                  ELSE {Proposal(e.exec, f, v, P, NoQC, 0) : f \in FaultyLeader(s), P \in usurping}
    IN (IF s.lock.view < v THEN {votes(R) : R \in real \cup madeUp} ELSE {})
       \cup (IF LeadersTurn(p, s) THEN {votes(R) : R \in Completable(e, 1..(v - 1))} ELSE {})

FinishQCs(p, M) ==
    LET s == state[p]
        e == Current(s)
        signers(P) == {q \in Remaining(e, P) : Obtainable(FinishVoteFor(e.exec, q, P))}
        own == IF FinishVoteDue(s, M) THEN {s.lock.resolution} ELSE {}
        real == {P \in own \cup {m.resolution : m \in OfType(Held, "finish", e.exec)} :
                    IsMajority(signers(P) \cup (IF P \in own THEN {p} ELSE {}), Remaining(e, P))}
        madeUp == {P \in Usurpations(e) : FinishRemovalHolds(M, e, P)}
    IN {{FinishVoteFor(e.exec, q, P) : q \in signers(P)} : P \in real \cup madeUp}

(* Adds none or one of the alternatives to each inbox so far. *)
Then(p, inboxes, alternatives(_, _)) ==
    UNION {{inbox \cup more : more \in Tries({{}} \cup alternatives(p, received[p] \cup inbox))} :
              inbox \in inboxes}

LazyInboxes(p) ==
    LET due == Then(p, {Overdue(p)}, Submissions)
    IN IF ~state[p].recovering
       THEN Then(p, Then(p, due, Certificates), FalseAlarms)
            \cup {inbox \cup owed : inbox \in due, owed \in Progress(p)}
       ELSE LET heard == Then(p, Then(p, due, FurtherGuilt), GenesisMessages)
                proposed == Then(p, Then(p, heard, Proposals), Equivocations)
            IN Then(p, Then(p, Then(p, proposed, QCs), FinishQCs), EarlyCertificates)

(* Without laziness: any message that is in flight may come now, and so may *)
(* any single genesis message, vote or finish vote of a faulty process.     *)
EagerInboxes(p) ==
    LET e == Current(state[p])
        voters == Faulty \ Guilty(Held, e)
        loose == {m \in DOMAIN inFlight : inFlight[m] > 0}
                 \cup GenesisOnOffer(e)
                 \cup {VoteFor(f, R) : f \in voters, R \in OfType(received[p], "proposal", e.exec)}
                 \cup {FinishVoteFor(e.exec, f, R.resolution) :
                          f \in voters, R \in OfType(received[p], "proposal", e.exec)}
    IN {inbox \cup more : inbox \in LazyInboxes(p), more \in SUBSET (loose \ received[p])}
=============================================================================
