-------------------------- MODULE WrapperProperties --------------------------
(***************************************************************************)
(* What the wrapper promises. Deadlines are countdowns in history          *)
(* variables, so every property is an invariant. All but                   *)
(* ConsistentBelowBound assume a synchronous network and that less than    *)
(* 1 - rho_L of the stake is faulty.                                       *)
(***************************************************************************)
EXTENDS Wrapper

VARIABLES
    duties,      \* what all correct processes must have done, and the timeslots left for it
    settled,     \* settled[p]: the longest log that p has held for twice its delay bound
    retractions, \* retractions[p]: how often p's log has lost an entry
    waiting      \* waiting[tx]: undisturbed timeslots for which some correct log has lacked tx

history == <<duties, settled, retractions, waiting>>

HasBegun(s, r) == Exec(s) > r \/ (Exec(s) = r /\ s.recovering)

FirstCorrectView(e) == Min({v \in DOMAIN Leaders(e) : Leaders(e)[v] \in Correct})

Duty(kind, r, slots) == [kind |-> kind, exec |-> r, left |-> slots]

NewDuties ==
    LET e == Current(state[last'.by])
    IN IF last'.action = "BeginRecovery" /\ \A p \in Correct : ~HasBegun(state[p], e.exec)
       THEN {Duty("begin", e.exec, Delta),
             Duty("finish", e.exec, 2 * Delta + 8 * FirstCorrectView(e) * Delta)}
       ELSE IF last'.action = "Restart" /\ \A p \in Correct : Exec(state[p]) <= e.exec
       THEN {Duty("restart", e.exec, Delta)}
       ELSE {}

Discharged(duty) ==
    \A p \in Correct :
        IF duty.kind = "begin" THEN HasBegun(state'[p], duty.exec) ELSE Exec(state'[p]) > duty.exec

Settle(p) ==
    LET aged == Aged(state[p], 2 * OwnBound[p])
    IN IF Len(aged) > Len(settled[p].log) THEN [exec |-> Exec(state[p]), log |-> aged]
       ELSE settled[p]

Missing(tx) ==
    /\ Transaction(tx) \in Held
    /\ \E p \in Correct : tx \notin Entries(state[p].log)

HistoryInit ==
    /\ duties = {}
    /\ settled = [p \in Correct |-> [exec |-> 1, log |-> Genesis]]
    /\ retractions = [p \in Correct |-> 0]
    /\ waiting = [tx \in Transactions |-> 0]

(* Equation (1) of section 3, where 1 - x_r = (1 - rho_C)^r. *)
Tolerated == 2 * RhoC[2] * Weight(Faulty) < (RhoC[2] + RhoC[1]) * Weight(Proc)

BelowG1(r) ==
    /\ Tolerated
    /\ Weight(Correct) * RhoC[2]^(r + 1) > Weight(Proc) * (RhoC[2] - RhoC[1])^(r + 1)

BelowG2(r) ==
    /\ Tolerated
    /\ 2 * Weight(Correct) * RhoC[2]^(r + 1)
          > Weight(Proc) * (RhoC[2] - RhoC[1])^r * (RhoC[2] + RhoC[1])

HistoryNext ==
    IF last'.action = "Tick"
    THEN /\ duties' = {[duty EXCEPT !.left = @ - 1] : duty \in duties}
         /\ settled' = [p \in Correct |-> Settle(p)]
         /\ waiting' = [tx \in Transactions |->
                IF Missing(tx) /\ Undisturbed /\ BelowG2(Exec(state[Min(Correct)]) - 1)
                THEN waiting[tx] + 1 ELSE 0]
         /\ UNCHANGED retractions
    ELSE /\ duties' = {duty \in duties \cup NewDuties : ~Discharged(duty)}
         /\ retractions' = [p \in Correct |->
                IF state[p].log = state'[p].log \/ IsPrefix(state[p].log, state'[p].log)
                THEN retractions[p] ELSE retractions[p] + 1]
         /\ UNCHANGED <<settled, waiting>>

ObservedInit == Init /\ HistoryInit
ObservedNext == Next /\ HistoryNext

-----------------------------------------------------------------------------
InTime(kind) == \A duty \in duties : duty.kind = kind => duty.left >= 0

AtEndOfTimeslot(claim) == turn = EndOfTimeslot => claim

EveryRestart(claim(_, _)) ==
    \A p \in Correct :
        LET es == state[p].executions IN \A r \in 2..Len(es) : claim(es[r - 1], es[r])

(* A log that was safe in execution r is in every log, or else, while that *)
(* process recovers, in the genesis with which it will go on.              *)
Kept(r, log) ==
    log # <<>> =>
        \A q \in Correct :
            LET s == state[q]
            IN (Exec(s) > r \/ (Exec(s) = r /\ ~s.recovering)) => IsPrefix(log, s.log)

(* Lemma 7.1 (i). *)
RecoveryStartsTogether == InTime("begin")

(* Lemma 7.1 (ii), over every resolution with a vote that the adversary could *)
(* complete. A finish-QC of the faulty alone breaks OnlyGuiltyRemoved or      *)
(* EnoughRemoved, and models with bluffs try those.                           *)
UniqueFinish ==
    \A e \in Executions :
        LET votes == OfType(Held, "finish", e.exec)
            completed == votes \cup {FinishVoteFor(e.exec, f, m.resolution) : f \in Faulty, m \in votes}
        IN Cardinality({m.resolution : m \in votes}) > 1 =>
              Cardinality(Finished(Held \cup completed, e)) <= 1

(* Lemma 7.1 (iii). *)
RecoveryDeadline == InTime("finish")

(* Lemma 7.1 (iv). *)
RestartTogether ==
    /\ InTime("restart")
    /\ \A a, b \in Executions : a.exec = b.exec => a = b

(* Section 4, and the proof of Lemma 7.5. *)
OnlyGuiltyRemoved == EveryRestart(LAMBDA old, new : old.members \ new.members \subseteq Faulty)
EnoughRemoved == EveryRestart(LAMBDA old, new : ReachesRhoC(old.members \ new.members, old.members))

(* Lemma 7.2. *)
LogMatchesFinality == AtEndOfTimeslot(\A p \in Correct : state[p].log = Finality(received[p]))

(* Lemma 7.3. A process's own bound protects it only if the network keeps it. *)
Trusting == {p \in Correct : MaxDelay <= OwnBound[p]}

RollbackBounded == \A p \in Trusting : Kept(settled[p].exec, settled[p].log)
StrongFinalityKept == AtEndOfTimeslot(\A p \in Trusting : Kept(Exec(state[p]), state[p].strong))
GenesisExtends == EveryRestart(LAMBDA old, new : IsPrefix(old.genesis, new.genesis))

(* Lemmas 7.4 and 7.5. *)
Violations ==
    Max({Cardinality({e.exec : e \in {e \in Executions : Forked(Held, e)}})}
        \cup {retractions[p] : p \in Correct})

ViolationsBounded == AtEndOfTimeslot(LET count == Violations IN count > 0 => ~BelowG1(count - 1))

(* Lemma 7.5. One delay spreads the transaction and one its certificate. *)
Liveness == \A tx \in Transactions : waiting[tx] <= Ell + 2 * MaxDelay

(* Theorem 6.1, for any network: below rho_C the wrapper stays out of the way. *)
(* The bound is spelled out too, so that a wrong ReachesRhoC cannot excuse itself. *)
ConsistentBelowBound ==
    ~ReachesRhoC(Faulty, Proc) \/ RhoC[2] * Weight(Faulty) < RhoC[1] * Weight(Proc) =>
        \A p, q \in Correct : /\ ~HasBegun(state[p], 1)
                              /\ retractions[p] = 0
                              /\ Compatible(state[p].log, state[q].log)

(* Section 3: strong finality is never taken back, and comes once an entry has stood for twice the bound. *)
StrongFinalityGrows ==
    [][\A p \in Trusting :
          /\ IsPrefix(state[p].strong, state'[p].strong)
          /\ last'.action = "Tick" /\ ~state[p].recovering => IsPrefix(settled'[p].log, state[p].strong)]_<<vars, history>>

(* Nobody correct sends or passes on a proposal or a vote that every correct process must refuse. *)
Justification ==
    [](\A m \in {m \in DOMAIN inFlight : m.type \in {"proposal", "vote"}} : \E e \in Executions :
          LET R == IF m.type = "vote" THEN m.proposal ELSE m
          IN e.exec = m.exec /\ Leaders(e)[R.view] = R.by /\ (m.type = "vote" => m.by \notin R.resolution.removed))
=============================================================================
