---------------------------- MODULE RefineOpenBox ---------------------------
(* The first replica of module OpenBox as an instance of AbsOpenBox. *)
EXTENDS MCOpenBox

Abs == INSTANCE OpenBoxProof WITH
    Node <- 1..N, Me <- 1, position <- position[1], scope <- scope[1], lock <- lock[1], high <- high[1], said <- said[1]

GhostInit == TRUE
GhostNext == TRUE

(* The rules of blame need no link, since both modules extend LockRules. So the theorem is tried as it stands. *)
Linked == Abs!Inv /\ Soundness

(* A wrong step. *)
AtAnyTime(p, order, kind, round) == TRUE
=============================================================================
