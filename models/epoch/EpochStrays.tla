----------------------------- MODULE EpochStrays -----------------------------
(***************************************************************************)
(* Module EpochSteps tries an action only in the phase in which our rules  *)
(* allow it, and with signatures that exist. These are the other tries.    *)
(* Under our rules none succeeds, so they add time but no state.           *)
(***************************************************************************)
EXTENDS EpochSchedules

AnyValues(p) == {{m} : m \in Inventions(p)}

(* Initiations that nobody has sent, or that go to one who does not lead. *)
StrayBindings(p) ==
    LET e == state[p].epoch
    IN \/ \E q \in Correct, value \in AnyValues(p) :
             Message("initiate", e, 0, value) \notin sent[q] /\ ZeroBind(p, Read({q}, value))
       \/ p # Leader(e) /\ \E held \in Holdings(p, Faulty) : ZeroBind(p, held)

StrayStatements(p) ==
    LET s == state[p]
    IN \/ ~(s.phase = "speak" /\ s.topic = "watermark") /\ SendWatermark(p, Vouching(s.epoch, s.w - 1) \cup Faulty)
       \/ ~(Proc \subseteq Vouching(s.epoch, s.w - 1) \cup Faulty) /\ SendWatermark(p, Proc)
       \/ s.phase # "speak" /\ (SendBinding(p) \/ SendQueue(p) \/ NextEpoch(p))
       \/ /\ ~(s.phase = "speak" /\ IsBehind(s))
          /\ \E msg \in Bindings(p, "2-bind", Faulty) : msg.slot = s.w /\ CatchUp(p, msg.value, Senders(msg) \cup Faulty)
       \/ \E q \in Proc, value \in AnyValues(p) :
             /\ IF q \in Faulty THEN ~(IsDue(s, "recover-request") /\ NeedsHelp(s))
                ELSE Message("recover-help", s.epoch, 0, value) \notin sent[q]
             /\ TakeHelp(p, q, value)

(* Evidence that is valid but comes in another phase, or that is not valid at all. *)
StrayAgreements(p) ==
    LET s == state[p]
        unsigned == {Read(Proc, lie) : lie \in Lies(p)}
        valid == Evidence(p, Faulty)
    IN /\ s.topic # "none"
       /\ \/ s.phase # "collect" /\ valid # {} /\ Propose(p, The(valid))
          \/ s.phase # "agree" /\ \E evidence \in valid : Decide(p, evidence)
          \/ \E evidence \in unsigned : Propose(p, evidence) \/ Decide(p, evidence)

Strays(p) ==
    \/ ~CanInitiate(p) /\ Initiate(p)
    \/ ~IsTimerRunning(p) /\ Complain(p)
    \/ ~IsOptimistic(p) /\ (Binds(p, Faulty) \/ Switches(p, Faulty))
    \/ StrayBindings(p) \/ StrayStatements(p) \/ StrayAgreements(p)

Straying == (\E p \in Active : Strays(p)) /\ Observe

PhasedOrStraying == Phased \/ Straying

(* No reduction. *)
Unguided == Interleaved \/ Straying
=============================================================================
