----------------------------- MODULE NoCoverage -----------------------------
(* Stands in for Coverage where TLC's registers are lost: on its workers,  *)
(* and after it has resumed from a checkpoint.                             *)
EXTENDS TLC

Fired(action) == TRUE

Reached(milestone, condition) == TRUE
=============================================================================
