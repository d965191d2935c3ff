---------------------------- MODULE ReplayWrapper ----------------------------
(* Samples behaviours and prints each, step by step, for replay on the Java. *)
EXTENDS MCWrapper

CONSTANT Slots \* the most timeslots in a behaviour

VARIABLES steps, slot

Parameters ==
    [stake |-> Stake, faulty |-> Faulty, rhoC |-> RhoC, delta |-> Delta, ownBound |-> OwnBound,
     genesis |-> Genesis, order |-> order]

RecordedInit == ObservedInit /\ steps = <<>> /\ slot = 0

Over == turn = FirstTurn /\ (slot >= Slots \/ ~BeforeHorizon)

RecordedNext ==
    IF Over
    THEN /\ steps # <<>>
         /\ PrintT(ToString(<<"behaviour", Parameters, steps>>))
         /\ steps' = <<>>
         /\ UNCHANGED <<vars, history, slot>>
    ELSE /\ ObservedNext
         /\ steps' = Append(steps, IF last'.by = 0 THEN last' ELSE last' @@ [state |-> state'[last'.by]])
         /\ slot' = slot + IF last'.action = "Tick" THEN 1 ELSE 0
=============================================================================
