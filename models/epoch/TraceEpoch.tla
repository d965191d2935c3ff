----------------------------- MODULE TraceEpoch -----------------------------
(* Checks recorded runs. One is whole only if the specification, too, has no step left that is owed. *)
EXTENDS EpochProperties, Tracing

NoInventions(p) == {}

Takes(step) ==
    LET p == step.by
        from == {x.by : x \in step.messages}
        value == The(step.messages).value
        slot == The(step.sent).slot
    IN /\ CanInitiate(p) => step.action = "Initiate"
       /\ CASE step.action = "Submit" -> Submit(p, The(value))
            [] step.action = "Acknowledge" -> Acknowledge(p)
            [] step.action = "Initiate" -> Initiate(p)
            [] step.action = "ZeroBind" -> ZeroBind(p, step.messages)
            [] step.action = "OneBind" -> OneBind(p, slot, value)
            [] step.action = "TwoBind" -> TwoBind(p, slot, value, from)
            [] step.action = "AmplifyBinding" -> AmplifyBinding(p, slot, value, from)
            [] step.action = "Commit" -> Commit(p, value, from)
            [] step.action = "Complain" -> Complain(p)
            [] step.action = "AmplifyComplaint" -> AmplifyComplaint(p, from)
            [] step.action = "GoPessimistic" -> GoPessimistic(p, from)
            [] step.action = "SendWatermark" -> SendWatermark(p, from)
            [] step.action = "CatchUp" -> CatchUp(p, value, from)
            [] step.action = "SendBinding" -> SendBinding(p)
            [] step.action = "SendQueue" -> SendQueue(p)
            [] step.action = "TakeHelp" -> TakeHelp(p, The(from), value)
            [] step.action = "Propose" -> Propose(p, step.messages)
            [] step.action = "Decide" -> Decide(p, step.messages)
            [] step.action = "Deliver" -> Deliver(p)
            [] step.action = "NextEpoch" -> NextEpoch(p)

TraceInit == AnyRun /\ ObservedInit

TraceNext ==
    Follow(Takes(Recorded) /\ Observe, Shown', last.action # "Init" /\ IsSettled /\ UNCHANGED <<vars, history>>)
=============================================================================
