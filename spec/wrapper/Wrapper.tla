------------------------------- MODULE Wrapper -------------------------------
(***************************************************************************)
(* Algorithm 1 of Lewis-Pye and Roughgarden, "Beyond Optimal               *)
(* Fault-Tolerance", in a network that the adversary schedules.            *)
(*                                                                         *)
(* In each timeslot every correct process receives what the adversary      *)
(* gives it and then follows its rules until none is due. A message takes  *)
(* at least one timeslot, so the processes cannot affect each other within *)
(* one, and take their turns in a fixed order. Faulty processes have no    *)
(* state: whatever they could sign may arrive at any time.                 *)
(***************************************************************************)
EXTENDS WrapperRules, AccountabilityTerms, TLC

CONSTANTS
    Orders,       \* the leader permutations that may be drawn
    Transactions,
    MaxDelay,     \* the longest delay of a timely network; recovery needs MaxDelay <= Delta
    Synchronous,  \* FALSE: the network is timely only after Stabilize (GST)
    Ell,          \* the inner protocol's liveness parameter
    Inboxes(_)    \* the sets of messages that the adversary tries on a process

VARIABLES
    state,    \* state[p]: the local variables of p
    received, \* received[p]: M_i
    inFlight, \* for each message that some correct process has sent and another lacks, its age
    timely,   \* whether messages now arrive within MaxDelay
    stalled,  \* stalled[tx]: timeslots for which a live inner protocol has owed tx
    turn,     \* <<process, action>>: the one step that may come next
    last      \* the step just taken; no action reads it

vars == <<order, state, received, inFlight, timely, stalled, turn, last>>

Held == UNION {received[p] : p \in Correct}

Executions == UNION {Entries(state[p].executions) : p \in Correct}

FirstTurn == <<Min(Correct), "Receive">>
EndOfTimeslot == <<0, "Tick">>

TurnAfter(p) ==
    IF p = Max(Correct) THEN EndOfTimeslot ELSE <<Min({q \in Correct : q > p}), "Receive">>

Init ==
    /\ order \in Orders
    /\ state = [p \in Correct |-> InitialState]
    /\ received = [p \in Correct |-> {}]
    /\ inFlight = [m \in {} |-> 0]
    /\ timely = Synchronous
    /\ stalled = [tx \in Transactions |-> 0]
    /\ turn = FirstTurn
    /\ last = [action |-> "Init", by |-> 0, messages |-> {}]

-----------------------------------------------------------------------------
(* What may arrive. *)

(* A correct process sent m before this timeslot. *)
Public(m) ==
    /\ m.by \in Correct
    /\ m \in received[m.by]
    /\ m \in DOMAIN inFlight => inFlight[m] > 0

Obtainable(m) == m.by \in Faulty \/ Public(m)

Quotable(P) == \A m \in P.justification : Obtainable(m)

(* Everyone whose vote for R the adversary can show. *)
PossibleVoters(R) == {p \in Proc : Obtainable(VoteFor(p, R))}

CanAssemble(r, qc) ==
    \E e \in Executions :
        /\ e.exec = r
        /\ Quotable(qc.resolution)
        /\ \/ IsMajority(Faulty, Remaining(e, qc.resolution))
           \/ \E R \in OfType(Held, "proposal", r) :
                 /\ R.view = qc.view /\ R.resolution = qc.resolution
                 /\ IsMajority(PossibleVoters(R), Remaining(e, R.resolution))

SharedBackers(c, d) == c.backers \cap d.backers

(* The inner protocol keeps module AccountabilityContract: a fork convicts *)
(* at least rho_C of the stake, and only faulty processes.                 *)
Accountable(c, others) ==
    \E e \in Executions :
        /\ e.exec = c.exec /\ c.backers \subseteq e.members
        /\ IsAccountableBeside(c, OfType(others, "certificate", c.exec), e.genesis,
                               SharedBackers, Faulty, e.members, ReachesRhoC)

CanPropose(R) ==
    \/ Public(R)
    \/ R.by \in Faulty /\ Quotable(R.resolution) /\ (R.qc.sound => CanAssemble(R.exec, R.qc))

CanArrive(m, inbox) ==
    CASE m.type = "transaction" -> m.tx \in Transactions
      [] m.type = "certificate" -> Accountable(m, Held \cup inbox)
      [] m.type = "genesis" -> Obtainable(m)
      [] m.type = "proposal" -> CanPropose(m)
      [] m.type = "vote" -> Public(m) \/ (m.by \in Faulty /\ CanPropose(m.proposal))
      [] m.type = "finish" -> Public(m) \/ (m.by \in Faulty /\ Quotable(m.resolution))

(* What must arrive. *)
Overdue(p) ==
    IF timely THEN {m \in DOMAIN inFlight : inFlight[m] >= MaxDelay} \ received[p] ELSE {}

(* All correct processes run one execution, which has not forked. *)
Undisturbed ==
    LET e == Current(state[Min(Correct)])
    IN /\ timely
       /\ \A p \in Correct : ~state[p].recovering /\ Current(state[p]) = e
       /\ ~Forked(Held, e)

(* Assumed of the inner protocol: with less than rho_L of its stake faulty, *)
(* it certifies within Ell timeslots what every correct process has given it. *)
Owed(tx) ==
    LET e == Current(state[Min(Correct)])
    IN /\ \A p \in Correct : tx \in state[p].offered
       /\ Undisturbed
       /\ ~ReachesRhoL(Faulty, e.members)
       /\ tx \notin Entries(Certified(Held, e))

KeepsInnerLive(p, inbox) ==
    \A tx \in Transactions :
        (stalled[tx] >= Ell /\ p = Max(Correct) /\ Owed(tx)) =>
            LET e == Current(state[p])
                M == Held \cup inbox
            IN Forked(M, e) \/ tx \in Entries(Certified(M, e))

-----------------------------------------------------------------------------
(* The flight list once p holds the messages M and has sent `sent`. *)
StillInFlight(p, M, sent) ==
    LET flying == DOMAIN inFlight \cup sent
        missed == (flying \ M) \cup UNION {flying \ received[q] : q \in Correct \ {p}}
    IN [m \in missed |-> IF m \in DOMAIN inFlight THEN inFlight[m] ELSE 0]

NextTurn(p, action, s, M) ==
    LET next == IF EndsTimeslot(action) THEN "None" ELSE FirstDue(p, s, M)
    IN IF next = "None" THEN TurnAfter(p) ELSE <<p, next>>

(* Process p takes the state s, adds `new` to its messages and sends `sent`. A rule that changes nothing *)
(* stays due for ever, so time stops and no deadline can be missed. That is shown as a deadlock.        *)
Step(p, action, s, new, sent) ==
    /\ IF action = "Receive" \/ s # state[p] THEN TRUE ELSE ~(new \subseteq received[p])
    /\ state' = [state EXCEPT ![p] = s]
    /\ received' = [received EXCEPT ![p] = @ \cup new]
    /\ inFlight' = StillInFlight(p, received'[p], sent)
    /\ turn' = NextTurn(p, action, s, received'[p])
    /\ last' = [action |-> action, by |-> p, messages |-> new]
    /\ UNCHANGED <<order, timely, stalled>>

Send(p, action, s, messages) == Step(p, action, s, messages, messages)

WithLog(s, log) ==
    [s EXCEPT !.log = log,
              !.age = [k \in DOMAIN log |-> IF IsPrefix(Take(log, k), s.log) THEN s.age[k] ELSE 0]]

(* A vote brings its proposal with it (footnote 15). *)
Unpacked(inbox) == inbox \cup {m.proposal : m \in {m \in inbox : m.type = "vote"}}

Receive(p, inbox) ==
    LET s == state[p]
        new == Unpacked(inbox) \ received[p]
        offered == IF s.recovering THEN {}
                   ELSE s.offered \cup (TransactionsIn(new) \ Entries(Current(s).genesis))
    IN /\ turn = <<p, "Receive">>
       /\ Overdue(p) \subseteq new
       \* As a value, or TLC would make the successor once for each way in which this is true.
       /\ TRUE = ((\A m \in inbox \ received[p] : CanArrive(m, inbox)) /\ KeepsInnerLive(p, inbox))
       /\ Step(p, "Receive", [s EXCEPT !.offered = offered], new, Relayed(s, new))

(* Lines 17-19. What is rolled back becomes pending again. *)
BeginRecovery(p) ==
    LET s == state[p]
        e == Current(s)
        rolledBack == {Transaction(tx) : tx \in Entries(s.log) \ Entries(e.genesis)}
    IN /\ turn = <<p, "BeginRecovery">>
       /\ Send(p, "BeginRecovery",
               [WithLog(s, e.genesis) EXCEPT !.recovering = TRUE, !.offered = {}],
               {GenesisMessage(e.exec, p, s.log)} \cup (rolledBack \ received[p]))

(* Lines 22-23. *)
Finalize(p) ==
    /\ turn = <<p, "Finalize">>
    /\ Send(p, "Finalize", WithLog(state[p], Certified(received[p], Current(state[p]))), {})

(* Lines 24-25. *)
StronglyFinalize(p) ==
    /\ turn = <<p, "StronglyFinalize">>
    /\ Send(p, "StronglyFinalize", [state[p] EXCEPT !.strong = Aged(state[p], StrongWait(p))], {})

(* Lines 29-30. *)
FixParticipants(p) ==
    LET s == state[p]
        heard == Signers(OfType(received[p], "genesis", Exec(s))) \cap Current(s).members
    IN /\ turn = <<p, "FixParticipants">>
       /\ Send(p, "FixParticipants", [s EXCEPT !.participants = heard], {})

(* Lines 32-33. *)
Propose(p) ==
    /\ turn = <<p, "Propose">>
    /\ \E R \in OwnProposals(p, state[p], received[p]) :
          Send(p, "Propose", [state[p] EXCEPT !.proposed = R.view], {R})

(* Lines 35-36. *)
Vote(p) ==
    /\ turn = <<p, "Vote">>
    /\ \E R \in ValidProposals(state[p], received[p]) :
          Send(p, "Vote", [state[p] EXCEPT !.voted = R.view], {VoteFor(p, R)})

(* Lines 37-39. *)
Lock(p) ==
    LET s == state[p]
    IN /\ turn = <<p, "Lock">>
       /\ \E R \in WithQC(received[p], Current(s), {View(s)}) :
             Send(p, "Lock", [s EXCEPT !.lock = QC(R.view, R.resolution), !.timer = FinishWait], {})

(* Lines 40-41. *)
SendFinishVote(p) ==
    LET s == state[p]
    IN /\ turn = <<p, "SendFinishVote">>
       /\ Send(p, "SendFinishVote", [s EXCEPT !.timer = NoTimer],
               {FinishVoteFor(Exec(s), p, s.lock.resolution)})

(* Lines 43-47. *)
Restart(p) ==
    /\ turn = <<p, "Restart">>
    /\ \E P \in Finished(received[p], Current(state[p])) :
          LET old == WithLog(state[p], P.genesis)
              next == [Successor(Current(old), P) EXCEPT !.members = NextMembers(Current(old), P)]
              s == [InitialState EXCEPT !.executions = Append(old.executions, next),
                                        !.log = old.log, !.age = old.age, !.strong = old.strong,
                                        !.offered = CarriedOver(received[p], P.genesis)]
              early(r) == {m \in received[p] : m.exec = r}
          IN Step(p, "Restart", s, {}, Relayed(s, early(next.exec)))

-----------------------------------------------------------------------------
Older(s) ==
    [s EXCEPT !.age = [k \in DOMAIN s.age |-> Min({s.age[k] + 1, 2 * Delta})],
              !.clock = IF s.recovering THEN @ + 1 ELSE @,
              !.timer = IF @ > 0 THEN @ - 1 ELSE NoTimer]

Tick ==
    /\ turn = EndOfTimeslot
    /\ state' = [p \in Correct |-> Older(state[p])]
    /\ inFlight' = [m \in DOMAIN inFlight |-> IF timely THEN inFlight[m] + 1 ELSE 1]
    /\ stalled' = [tx \in Transactions |-> IF Owed(tx) THEN stalled[tx] + 1 ELSE 0]
    /\ turn' = FirstTurn
    /\ last' = [action |-> "Tick", by |-> 0, messages |-> {}]
    /\ UNCHANGED <<order, received, timely>>

(* GST. Whatever is still in flight counts as sent now. *)
Stabilize ==
    /\ turn = EndOfTimeslot /\ ~timely
    /\ timely' = TRUE
    /\ inFlight' = [m \in DOMAIN inFlight |-> 0]
    /\ last' = [action |-> "Stabilize", by |-> 0, messages |-> {}]
    /\ UNCHANGED <<order, state, received, stalled, turn>>

FollowRule(p) ==
    \/ BeginRecovery(p) \/ Finalize(p) \/ StronglyFinalize(p)
    \/ FixParticipants(p) \/ Propose(p) \/ Vote(p) \/ Lock(p) \/ SendFinishVote(p) \/ Restart(p)

Next ==
    IF turn = EndOfTimeslot THEN Tick \/ Stabilize
    ELSE IF turn[2] = "Receive" THEN \E inbox \in Inboxes(turn[1]) : Receive(turn[1], inbox)
    ELSE FollowRule(turn[1])

Spec == Init /\ [][Next]_vars

(* The last step and its actor's state, as an implementation is compared with it. *)
Shown == IF last.by = 0 THEN last ELSE last @@ [state |-> state[last.by]]
=============================================================================
