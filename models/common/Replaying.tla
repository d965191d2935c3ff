------------------------------ MODULE Replaying -----------------------------
(* Prints each sampled behaviour, step by step, for replay on the Java. *)
EXTENDS Integers, Sequences, TLC

CONSTANT Slots \* the most timeslots in a behaviour, or steps where there is no clock

VARIABLES steps, slot

NothingRecorded == steps = <<>> /\ slot = 0

(* `shown` is the step as Step has taken it. Once the behaviour is printed, no step follows. *)
RecordUntil(Step, shown, Stutter, parameters, over, endsSlot) ==
    IF slot > 0 /\ (IF steps = <<>> THEN TRUE ELSE over)
    THEN /\ steps # <<>>
         /\ PrintT(ToString(<<"behaviour", parameters, steps>>))
         /\ steps' = <<>>
         /\ Stutter /\ UNCHANGED slot
    ELSE /\ Step
         /\ steps' = Append(steps, shown)
         /\ slot' = slot + IF endsSlot THEN 1 ELSE 0

(* With a clock, a behaviour ends with a tick. *)
Record(Step, shown, Stutter, parameters, finished) ==
    RecordUntil(Step, shown, Stutter, parameters,
                steps[Len(steps)].action = "Tick" /\ (slot >= Slots \/ finished), shown.action = "Tick")
=============================================================================
