--------------------------- MODULE BelowBoundProof --------------------------
(* Theorem 6.1 of Lewis-Pye and Roughgarden: in any network, below rho_C the wrapper stays out of the way. *)
EXTENDS AbsWrapper

Types == ProtocolTypes

TypedSpec == Spec /\ []Types

NobodyRecovers == IsBelowBound => recovering = {} /\ starts = {FirstStart} /\ \A p \in Node : execution[p] = FirstStart

NoFork == IsBelowBound => \A c, d \in certificates : c.exec = d.exec => Compatible(c.log, d.log)

LogsAreCertified ==
    IsBelowBound => \A p \in Node :
        IsPrefix(Genesis, log[p]) /\ (log[p] = Genesis \/ [exec |-> 1, log |-> log[p]] \in certificates)

Inv == NobodyRecovers /\ NoFork /\ LogsAreCertified

-----------------------------------------------------------------------------
(* Only a recovery takes anything from a log. *)
THEOREM ConsistentBelowBound ==
    TypedSpec => [](IsBelowBound => recovering = {} /\ \A p, q \in Node : Exec(p) = 1 /\ Compatible(log[p], log[q]))
=============================================================================
