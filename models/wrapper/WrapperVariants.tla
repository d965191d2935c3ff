--------------------------- MODULE WrapperVariants ---------------------------
(* Wrong rules. models.json says which operator each replaces in which variant. *)
EXTENDS Wrapper

(* As the paper prints them. *)
AllMustBeHeard(s, P) == s.participants
AnyRemoval(M, e, P) == TRUE
NeverWaived(M, e, R) == FALSE
RestartEndsTimeslot(rule) == rule = "Restart"

(* Repairs that fall short. *)
AnyLargeRemoval(M, e, P) == RemovesEnough(e, P)
AnyProvenRemoval(M, e, P) == RemovesOnlyGuilty(M, e, P)
WaivedByAnyQC(M, e, R) == R.qc # NoQC

(* Weakened on purpose. *)
NoWait == 0
OneDelta == Delta
SevenDeltas == 7 * Delta
OneOwnBound(p) == OwnBound[p]
NeverDisputed(s, M) == TRUE
LockNeverBinds(s, M, R) == TRUE
LockNeedsLaterQC(s, M, R) == s.lock = NoQC \/ (CarriesQC(M, Current(s), R) /\ R.qc.view > s.lock.view)
TimerAlwaysCounts(s) == TRUE
NobodyMustBeHeard(s, P) == {}
NothingReproposable(s, M) == {}
AnyGenesis(e, P) == TRUE
NobodyRemoved(e, P) == e.members
NothingCarriedOver(M, genesis) == {}
GossipsNoCertificate(m) == m.type # "certificate"
GossipsNoFinishVote(m) == m.type # "finish"
RecoveryOnHearsay(s, M) == Forked(M, Current(s)) \/ OfType(M, "genesis", Exec(s)) # {}
=============================================================================
