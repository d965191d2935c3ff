--------------------------- MODULE WrapperMessages ---------------------------
(***************************************************************************)
(* The messages of the recovery wrapper and what follows from a set of     *)
(* them. Section 5 of Lewis-Pye and Roughgarden, "Beyond Optimal           *)
(* Fault-Tolerance", with the repairs of docs/findings.md.                 *)
(*                                                                         *)
(* Throughout, M is a set of messages, and e describes one execution of    *)
(* the inner protocol: [exec |-> r, members |-> Pi_r, genesis |-> log_Gr]. *)
(***************************************************************************)
EXTENDS Logs, Resilience

CONSTANT Genesis \* log_G

FirstExecution == [exec |-> 1, members |-> Proc, genesis |-> Genesis]

-----------------------------------------------------------------------------
Transaction(tx) == [type |-> "transaction", exec |-> 0, tx |-> tx]

(* All that the wrapper sees of the inner protocol: a log is final, and    *)
(* these processes answer for it.                                          *)
Certificate(r, log, backers) ==
    [type |-> "certificate", exec |-> r, log |-> log, backers |-> backers]

GenesisMessage(r, by, log) == [type |-> "genesis", exec |-> r, by |-> by, log |-> log]

(* The paper's r-proposal (F, sigma, M). *)
Resolution(removed, genesis, justification) ==
    [removed |-> removed, genesis |-> genesis, justification |-> justification]

(* A QC inside a proposal or a lock, reduced to what it is for and whether *)
(* its signatures really make a majority.                                  *)
QC(view, resolution) == [view |-> view, resolution |-> resolution, sound |-> TRUE]
NoQC == [view |-> 0, sound |-> FALSE]

(* `copy` tells apart proposals that differ only in the votes of their QC. *)
Proposal(r, by, view, resolution, qc, copy) ==
    [type |-> "proposal", exec |-> r, by |-> by, view |-> view,
     resolution |-> resolution, qc |-> qc, copy |-> copy]

VoteFor(by, R) == [type |-> "vote", exec |-> R.exec, by |-> by, proposal |-> R]

FinishVoteFor(r, by, resolution) ==
    [type |-> "finish", exec |-> r, by |-> by, resolution |-> resolution]

OfType(M, type, r) == {m \in M : m.type = type /\ m.exec = r}

Signers(M) == {m.by : m \in M}

TransactionsIn(M) == {m.tx : m \in OfType(M, "transaction", 0)}

-----------------------------------------------------------------------------
(* The inner protocol's finalization function, and its proofs of guilt. *)

Conflicts(M, e) ==
    LET certificates == OfType(M, "certificate", e.exec)
    IN {pair \in certificates \X certificates :
            pair[1] # pair[2] /\ ~Compatible(pair[1].log, pair[2].log)}

Forked(M, e) == Conflicts(M, e) # {}

Guilty(M, e) == UNION {pair[1].backers \cap pair[2].backers : pair \in Conflicts(M, e)}

Certified(M, e) == Longest({e.genesis} \cup {c.log : c \in OfType(M, "certificate", e.exec)})

-----------------------------------------------------------------------------
Remaining(e, P) == e.members \ P.removed

(* Validity conditions (ii) and (iii). *)
RemovesEnough(e, P) ==
    P.removed \subseteq e.members /\ P.removed # e.members /\ ReachesRhoC(P.removed, e.members)
RemovesOnlyGuilty(M, e, P) == P.removed \subseteq Guilty(M, e)

RemovalJustified(M, e, P) == RemovesOnlyGuilty(M, e, P) /\ RemovesEnough(e, P)

(* Repair: the signers of a QC choose whom it removes, and with that the   *)
(* size of their own majority, so (ii) and (iii) bind both kinds of QC.    *)
QCRemovalHolds(M, e, P) == RemovalJustified(M, e, P)
FinishRemovalHolds(M, e, P) == RemovalJustified(M, e, P)

Voters(M, R) == Signers({m \in OfType(M, "vote", R.exec) : m.proposal = R})

FinishVoters(M, r, P) == Signers({m \in OfType(M, "finish", r) : m.resolution = P})

(* The proposals of the given views that have a valid QC in M. *)
WithQC(M, e, views) ==
    {R \in OfType(M, "proposal", e.exec) :
        /\ R.view \in views
        /\ IsMajority(Voters(M, R), Remaining(e, R.resolution))
        /\ QCRemovalHolds(M, e, R.resolution)}

(* The resolutions that have a valid finish-QC in M. *)
Finished(M, e) ==
    {P \in {m.resolution : m \in OfType(M, "finish", e.exec)} :
        IsMajority(FinishVoters(M, e.exec, P), Remaining(e, P)) /\ FinishRemovalHolds(M, e, P)}

(* The logs that genesis messages from a majority of `voters` extend. *)
MajorityLogs(messages, voters) ==
    {log \in UNION {Prefixes(m.log) : m \in messages} :
        IsMajority(Signers({m \in messages : IsPrefix(log, m.log)}), voters)}

Successor(e, P) == [exec |-> e.exec + 1, members |-> Remaining(e, P), genesis |-> P.genesis]

-----------------------------------------------------------------------------
(* Algorithm 2: the log that the messages M make final. *)
RECURSIVE FinalityFrom(_, _)
FinalityFrom(M, e) ==
    IF ~Forked(M, e) THEN Certified(M, e)                             \* lines 12-14
    ELSE LET finished == Finished(M, e)
         IN IF Cardinality(finished) # 1 THEN e.genesis               \* lines 15-16
            ELSE FinalityFrom(M, Successor(e, CHOOSE P \in finished : TRUE)) \* lines 17-19

Finality(M) == FinalityFrom(M, FirstExecution)
=============================================================================
