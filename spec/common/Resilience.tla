----------------------------- MODULE Resilience -----------------------------
(* A fixed set of faulty processes, and the thresholds of partial synchrony. *)
EXTENDS Stakes

CONSTANTS
    Faulty, \* the processes that the adversary controls
    RhoC    \* <<numerator, denominator>>; the liveness resilience is (1 - RhoC) / 2

Correct == Proc \ Faulty

ASSUME /\ Faulty \subseteq Proc /\ Correct # {}
       /\ 0 < RhoC[1] /\ RhoC[1] < RhoC[2]

ReachesRhoC(some, all) == RhoC[2] * Weight(some \cap all) >= RhoC[1] * Weight(all)

ReachesRhoL(some, all) ==
    2 * RhoC[2] * Weight(some \cap all) >= (RhoC[2] - RhoC[1]) * Weight(all)

(* More than 1 - rho_L, so that two quorums share more than rho_C. *)
IsQuorum(some, all) == ~ReachesRhoL(all \ some, all)
=============================================================================
