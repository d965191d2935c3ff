----------------------------- MODULE HastyClient ----------------------------
(* A client of the recovery gadget that confirms a third sooner than the paper says. *)
EXTENDS MCGadget

HastyWait == 2 * Delta
=============================================================================
