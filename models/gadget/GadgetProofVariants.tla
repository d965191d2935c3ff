------------------------- MODULE GadgetProofVariants ------------------------
(* Wrong rules. proofs.json says which operator each replaces in which variant. *)
EXTENDS GadgetProof

Always(a, b) == TRUE
Never(a, b) == FALSE
NeverLocked(p) == TRUE
NoWait == 0
OneDeltaLess == Delta - 1
ThreeDeltaLess == 3 * Delta - 1
OnlyValidators(p) == p \in Validators
OnlyClients(p) == p \notin Validators
SeenBefore == seen

(* Timers that run before a round's deliveries miss what is due in that round. *)
HasOlderWitnesses(p) == \A s \in seen : IsDue(p, s.at + 1) => IsNoNews(p, s.log)
ClientsHaveOlderWitnesses(p) == \A s \in seen : IsDue(p, IF p \in Validators THEN s.at ELSE s.at + 1) => IsNoNews(p, s.log)

(* These allow more than their variants do, which count bookmarks and votes where a group has only stake. *)
VouchedAnyhow(log, B) == \E b \in B : IsPrefix(log, b.log)
OneVoteSuffices(c, log, kept) == \E vote \in kept : vote.to = c /\ vote.log = log
=============================================================================
