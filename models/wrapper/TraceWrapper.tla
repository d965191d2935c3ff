---------------------------- MODULE TraceWrapper ----------------------------
(***************************************************************************)
(* Checks recorded runs against the wrapper's own actions. Each step must  *)
(* be the recorded action of the recorded process, and lead to the recorded *)
(* state. A run is accepted only when its "End" is reached, after whole    *)
(* timeslots.                                                              *)
(***************************************************************************)
EXTENDS WrapperProperties, TLC

CONSTANT Runs \* a sequence of [order, steps]

VARIABLES run, taken

Recorded == Runs[run].steps[taken + 1]

RecordedInbox(p) == {Recorded.messages}

TraceInit == run \in DOMAIN Runs /\ taken = 0 /\ order = Runs[run].order /\ ObservedInit

TraceNext ==
    /\ taken < Len(Runs[run].steps)
    /\ IF Recorded.action = "End"
       THEN /\ last.action = "Tick" /\ taken + 1 = Len(Runs[run].steps)
            /\ PrintT(<<"accepted", run>>)
            /\ UNCHANGED <<vars, history>>
       ELSE /\ ObservedNext
            /\ last' = [action |-> Recorded.action, by |-> Recorded.by, messages |-> Recorded.messages]
            /\ Recorded.by # 0 => state'[Recorded.by] = Recorded.state
            /\ PrintT(<<"matched", run, taken + 1>>)
    /\ taken' = taken + 1
    /\ UNCHANGED run
=============================================================================
