------------------------------ MODULE Replaying -----------------------------
(* Prints each sampled behaviour, step by step, for replay on the Java. *)
EXTENDS Integers, Sequences, TLC

CONSTANT Slots \* the most timeslots in a behaviour

VARIABLES steps, slot

NothingRecorded == steps = <<>> /\ slot = 0

(* `shown` is the step as Step has taken it. A behaviour ends with a tick. *)
Record(Step, shown, Stutter, parameters, finished) ==
    IF slot > 0 /\ (IF steps = <<>> THEN TRUE ELSE steps[Len(steps)].action = "Tick")
                /\ (slot >= Slots \/ finished)
    THEN /\ steps # <<>>
         /\ PrintT(ToString(<<"behaviour", parameters, steps>>))
         /\ steps' = <<>>
         /\ Stutter /\ UNCHANGED slot
    ELSE /\ Step
         /\ steps' = Append(steps, shown)
         /\ slot' = slot + IF shown.action = "Tick" THEN 1 ELSE 0
=============================================================================
