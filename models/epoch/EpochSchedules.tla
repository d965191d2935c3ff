--------------------------- MODULE EpochSchedules ---------------------------
(***************************************************************************)
(* Which steps TLC tries. `Interleaved` tries them all.                    *)
(*                                                                         *)
(* `Phased` lets the parties bind in any order up to the first complaint   *)
(* of an epoch, and from there fixes the order. The argument: a step of    *)
(* the pessimistic phase only adds messages, and no optimistic step reads  *)
(* those, so it can be moved to after all optimistic steps; a decision     *)
(* that is taken last has the most values to choose from. A time-out is    *)
(* moved too, so this leaves out the behaviours in which all who timed out *)
(* have emptied their queues since. The interleaved models have those.     *)
(*                                                                         *)
(* `Steady` fixes the order of the bindings as well, and lets a timer run  *)
(* out only when they have stopped. That is no reduction but one kind of   *)
(* schedule, for runs as long as Theorem 9's bound.                        *)
(***************************************************************************)
EXTENDS EpochProperties

CONSTANTS
    Given(_),    \* the requests that a party is given, in order
    Late,        \* those that may come at any moment; the others come as soon as they are next
    SlowAcks,    \* whether an acknowledgment may be withheld
    Epochs,      \* parties stop on entering this epoch
    Recoveries,  \* no timer runs out from this epoch on
    Sleepers     \* in Steady, the parties that get no bindings before they recover

Active == {p \in Correct : state[p].epoch < Epochs}

(* A request that is known already would change nothing. *)
Unsubmitted(p) ==
    LET s == state[p]
    IN SelectSeq(Given(p), LAMBDA m : m \notin Entries(s.log) \cup Queued(s) \cup Entries(s.waiting))

Submits(p) == Unsubmitted(p) # <<>> /\ Submit(p, Head(Unsubmitted(p)))

IsPrompted(p) ==
    \/ CanInitiate(p)
    \/ ~SlowAcks /\ state[p].owed > 0
    \/ Unsubmitted(p) # <<>> /\ Head(Unsubmitted(p)) \notin Late

PromptOr(Others) ==
    LET prompted == {p \in Correct : IsPrompted(p)}
        p == Min(prompted)
    IN IF prompted = {} THEN Others
       ELSE IF CanInitiate(p) THEN Initiate(p)
       ELSE IF ~SlowAcks /\ state[p].owed > 0 THEN Acknowledge(p) ELSE Submits(p)

MayTimeOut(p) == state[p].epoch < Recoveries /\ TimesOut(p)

AnyStep == \E p \in Active : Steps(p) /\ (last'.action = "Complain" => state[p].epoch < Recoveries)

Interleaved == PromptOr((\E p \in Active : Submits(p)) \/ AnyStep) /\ Observe

IsSwitching == \E p \in Active : HasComplained(p)

Cleans(p, liars) == Acknowledge(p) \/ IF IsOptimistic(p) THEN Switches(p, liars) ELSE Recovers(p, liars)

(* The first of the parties that can take a step takes it. *)
First(parties, Can(_), Go(_), Otherwise) ==
    IF \E p \in parties : Can(p) THEN Go(CHOOSE p \in parties : Can(p)) ELSE Otherwise

(* What is owed goes first, so that a state which only the faulty could move on from is visited. *)
CleanUp ==
    First(Active, LAMBDA p : ENABLED Cleans(p, {}), LAMBDA p : Cleans(p, Faulty),
          First(Active, LAMBDA p : state[p].phase = "agree", Decides,
                \E p \in Active : Cleans(p, Faulty) \/ MayTimeOut(p)))

(* A late request may still come between any two steps. *)
Scheduled(Optimism) ==
    PromptOr((\E p \in Active : Submits(p)) \/ IF IsSwitching THEN CleanUp ELSE Optimism) /\ Observe

Phased == Scheduled(AnyStep)

Steady ==
    Scheduled(First(Active \ Sleepers, LAMBDA p : ENABLED Binds(p, Faulty), LAMBDA p : Binds(p, Faulty),
                    \E p \in Active \ Sleepers : MayTimeOut(p)))
=============================================================================
