------------------------- MODULE CertifiabilityTerms ------------------------
(***************************************************************************)
(* What module Gadget assumes of an instance of the inner protocol whose   *)
(* majority is correct, apart from liveness: Definition 5 of Sridhar,      *)
(* Zindros and Tse, "Better Safe than Sorry". `tip` is the longest ledger  *)
(* certified. Module CertifiabilityContract is built from the same.        *)
(***************************************************************************)
EXTENDS Logs

ExtendsTip(log, tip) == IsPrefix(tip, log)

(* Whether a ledger may have a witness. Only an instance that is still running gets a new tip. *)
MayHaveWitness(log, genesis, tip, running) ==
    IsPrefix(genesis, log) /\ (IsPrefix(log, tip) \/ (running /\ ExtendsTip(log, tip)))
=============================================================================
