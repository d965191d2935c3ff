---------------------------- MODULE ReplayRepair ----------------------------
(* Samples behaviours for replay: an attack of at most so many steps, and all that is then owed. *)
EXTENDS MCRepair, Replaying

Sampled ==
    After(IF slot >= Slots THEN Stabilize
          ELSE \E p \in {RandomElement(Correct)} : Attacks(p) \/ Stabilize)

RecordedInit == Init /\ NothingRecorded

RecordedNext ==
    RecordUntil(Sampled, Shown', UNCHANGED vars, [parties |-> N, faulty |-> Faulty, mostFaulty |-> MostFaulty], IsSettled, TRUE)
=============================================================================
