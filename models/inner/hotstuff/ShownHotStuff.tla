---------------------------- MODULE ShownHotStuff ---------------------------
(* What follows from the votes, as an implementation is compared with it. *)
EXTENDS HotStuff, ShownVotes

Outcome == ShownOutcome(signed, Incriminating, Certified("commit"), {{fork[1], fork[2]} : fork \in Forks})
=============================================================================
