----------------------------- MODULE MCStaggered ----------------------------
(* The adversary of module MCDolevStrong, against members that start in different rounds. *)
EXTENDS Staggered, MCDolevStrong

(* A member that cannot judge yet is also sent what it will refuse, which takes up room. *)
EarlyOrEffective(chains) ==
    IF Clock(Min(Waiting)) < 0 THEN {c \in chains : c.signers # <<>>} ELSE Effective(chains)

StaggeredNextOrOver == StaggeredNext \/ (IsOver /\ UNCHANGED staggeredVars)

StaggeredState == <<cast, phases, round, extracted, turn, sent, hears, early, arrived>>

StaggeredCovered ==
    /\ Covered
    /\ Reached("a correct chain is kept", last'.action = "Keep" /\ arrived' # arrived)
    /\ Reached("a kept chain is passed on", early' # early /\ last'.sent # {})
    /\ Reached("a share is full", last'.action = "Drop" /\ last'.messages \cap {e.chain : e \in Entries(early[last'.by])} = {})

-----------------------------------------------------------------------------
KeepsNothing(kept, from, c) == FALSE
=============================================================================
