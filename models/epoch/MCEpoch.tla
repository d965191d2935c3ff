------------------------------- MODULE MCEpoch ------------------------------
(* The values that the .cfg files choose from, and what tells states apart. *)
EXTENDS EpochStrays, EpochVariants, Coverage, Symmetry

CONSTANT Requests \* those that the faulty may name

AnyOfRequests(p) == Requests

(* One new request after another. *)
NextOfRequests(p) ==
    LET new == Requests \ Entries(state[p].log) IN IF new = {} THEN {} ELSE {Min(new)}

NextTwoOfRequests(p) == Requests \cap {state[p].w + 1, state[p].w + 2}

(* The next, or one of those before. *)
NextOrOldRequest(p) == NextOfRequests(p) \cup (Requests \cap Entries(state[p].log))

(* The request that the faulty never name. *)
Starved == 99

AllGetFirst(p) == <<1>>
AllGetBoth(p) == <<1, 2>>
LastGetsFirst(p) == IF p = N THEN <<1>> ELSE <<>>
LastGetsSecond(p) == IF p = N THEN <<2>> ELSE <<>>
LastGetsTwoMore(p) == IF p = N THEN <<2, 3>> ELSE <<>>
LastTwoDiffer(p) == IF p >= N - 1 THEN <<p - N + 2>> ELSE <<>>
AllStarve(p) == <<Starved>>
LastStarves(p) == IF p = N THEN <<Starved>> ELSE <<>>
LastTwoStarveLate(p) == IF p >= N - 1 THEN <<50, Starved>> ELSE <<50>>
LastTwoStarve(p) == IF p = N THEN <<1, Starved>> ELSE IF p = N - 1 THEN <<Starved>> ELSE <<>>

-----------------------------------------------------------------------------
(* Narrowings. *)

PhasedInOrder == Phased /\ \A msg \in last'.sent : msg.type = "1-bind" => msg.value = {msg.slot + 1}

(* Acknowledgments are withheld only once the recovery has begun. *)
SteadyThenSlow ==
    LET owing == {p \in Active : state[p].owed > 0}
    IN IF ~IsSwitching /\ owing # {} THEN Acknowledge(Min(owing)) /\ Observe ELSE Steady

(* A behaviour ends when the starved request is bound or delivered. *)
IsStarving ==
    /\ Starved \notin Delivered
    /\ \A p \in Correct : \A msg \in Sent(p, "0-bind", state[p].epoch) : msg.value # {Starved}

(* And it comes late: after the queues are signed, but before the next epoch. *)
StarvesAcrossEpochs ==
    /\ IsStarving
    /\ \A p \in {N - 1, N} :
          IF Starved \in Entries(history.pending[p]) THEN HasSent(p, "recover-request", 0, 0) ELSE state[p].epoch = 0

(***************************************************************************)
(* The views forget a 1-binding that can lead to no further 2-binding,     *)
(* what only optimistic parties need once there are none, the statements   *)
(* on a question that all have left behind, and the counts for Fairness    *)
(* unless they can pass its bound. For Efficiency they keep each count of  *)
(* messages for as long as it can grow. Correct parties that lead no epoch *)
(* of the model and are given the same requests are not told apart.        *)
(***************************************************************************)
EveryDetail == <<state, sent, decided, history>>

Live(mayBind) ==
    LET e == Min({state[p].epoch : p \in Correct})
        behind == {p \in Correct : state[p].epoch = e}
        optimistic == {p \in behind : IsOptimistic(p)}
        topics == {state[p].topic : p \in behind}
        partOne == optimistic # {} \/ "watermark" \in topics
        partTwo == partOne \/ "w-2-bind" \in topics \/ \E p \in behind : IsBehind(state[p])
        types == TLCEval(
            (IF optimistic # {} THEN {"initiate", "0-bind", "complain"} ELSE {})
            \cup (IF partOne THEN {"s-2-bind", "watermark"} ELSE {})
            \cup (IF partTwo THEN {"2-bind", "w-2-bind"} ELSE {})
            \cup (IF partTwo \/ "recover-request" \in topics THEN {"recover-help", "recover-request"} ELSE {}))
        binding == TLCEval(IF mayBind THEN optimistic ELSE {})
        live(msg) ==
            IF msg.epoch # e THEN msg.epoch > e
            ELSE IF msg.type = "1-bind" THEN \E p \in binding : ~HasSent(p, "2-bind", e, msg.slot)
            ELSE msg.type \in types
        open(marks) == {x \in marks : x[1] > e \/ (x[1] = e /\ partOne)}
        local(p) ==
            <<Given(p), IF p <= Epochs THEN p ELSE 0,
              IF Timely THEN <<p, state[p]>> ELSE <<0, [state[p] EXCEPT !.served = 0]>>,
              {msg \in sent[p] : live(msg)}, history.pending[p],
              IF p \in binding THEN MessageCounts(p) ELSE <<0, 0, MessageCounts(p)[3]>>,
              IF Cardinality(Requests) >= FairnessBound THEN history.overtaken[p] ELSE 0>>
    IN <<Bag([p \in Correct |-> local(p)]), {d \in decided : live(d)},
         Faulty = {} /\ history.invented, history.endless, history.entries, open(history.committed), open(history.marks)>>

LiveState == Live(TRUE)

(* Under Phased and Steady nobody binds after a complaint, and after t + 1 all are owed the switch. *)
PhasedState == Live(Cardinality(Senders(Complaint(Min({state[p].epoch : p \in Correct})))) <= T)

(* The clean-up takes the parties by number, so only before and after it are mirrored states all reached. *)
OutsideCleanUp == IF IsSwitching THEN <<>> ELSE PhasedState

(* What a reduced schedule must still be able to bring about. *)
Outcomes == IF Active = {} THEN <<history.entries, history.marks, history.committed>> ELSE <<>>

Enters(e) == last'.action = "NextEpoch" /\ \A p \in Correct : state'[p].epoch >= e

Covered ==
    /\ Fired(last'.action)
    /\ Reached("recovery", Enters(1))
    /\ Reached("second recovery", Enters(2))
    /\ Reached("commit in the second epoch", last'.action = "Commit" /\ state[last'.by].epoch = 1)
    /\ Reached("catch-up", last'.action = "CatchUp")
    /\ Reached("commit saved by Part 2",
               /\ last'.action = "Deliver" /\ state[last'.by].topic # "none"
               /\ <<state[last'.by].epoch, state[last'.by].w>> \in history.committed)
    /\ Reached("threshold passed", state'[last'.by].phase = "optimistic" /\ ~SeemsFair(state'[last'.by]))
    /\ Reached("commit beside a recovery", last'.action = "Commit" /\ \E p \in Correct : ~IsOptimistic(p))
=============================================================================
