----------------------- MODULE SyncHotStuffRefinement -----------------------
(* Sync HotStuff is as safe as module Gadget assumes. *)
EXTENDS SyncHotStuff

(* A witness needs a correct member's signature. The adversary is given one for any such signature. *)
Contract == INSTANCE CertifiabilityContract WITH Genesis <- <<>>, witnessed <- committed

RefinesContract == Contract!Spec
=============================================================================
