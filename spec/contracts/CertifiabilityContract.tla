----------------------- MODULE CertifiabilityContract -----------------------
(***************************************************************************)
(* Certifiable safety: the most that a running inner protocol may do under *)
(* module Gadget while its majority is correct. Sync HotStuff refines it.  *)
(***************************************************************************)
EXTENDS CertifiabilityTerms

CONSTANT Genesis

VARIABLE witnessed \* the ledgers for which anyone could assemble a witness

Tip == Longest(witnessed \cup {Genesis})

Init == witnessed = {}

(* Several may get a witness at once. That is as if the longest came first. *)
Next ==
    /\ witnessed \subseteq witnessed'
    /\ MayHaveWitness(Tip', Genesis, Tip, TRUE)
    /\ \A log \in witnessed' \ witnessed : MayHaveWitness(log, Genesis, Tip', FALSE)

Spec == Init /\ [][Next]_witnessed
=============================================================================
