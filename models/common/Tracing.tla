------------------------------- MODULE Tracing ------------------------------
(***************************************************************************)
(* Checks recorded runs against a specification's own actions. Each step   *)
(* must be the recorded one, and lead to the recorded state. A run is      *)
(* accepted only when its "End" is reached, after whole timeslots.         *)
(***************************************************************************)
EXTENDS Integers, Sequences, TLC

CONSTANT Runs \* a sequence of records, each with its steps

VARIABLES run, taken

Recorded == Runs[run].steps[taken + 1]

AnyRun == run \in DOMAIN Runs /\ taken = 0

(* `shown` is the step as Step has taken it; Finish stutters after a tick. *)
Follow(Step, shown, Finish) ==
    /\ taken < Len(Runs[run].steps)
    /\ IF Recorded.action = "End"
       THEN Finish /\ taken + 1 = Len(Runs[run].steps) /\ PrintT(<<"accepted", run>>)
       ELSE Step /\ shown = Recorded /\ PrintT(<<"matched", run, taken + 1>>)
    /\ taken' = taken + 1
    /\ UNCHANGED run
=============================================================================
