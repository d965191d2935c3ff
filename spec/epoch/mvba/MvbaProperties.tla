--------------------------- MODULE MvbaProperties ---------------------------
(***************************************************************************)
(* The agreement against its contract, module ValidatedAgreement. All is   *)
(* computed from what the parties sent, were given and decided.            *)
(***************************************************************************)
EXTENDS Mvba, ValidatedAgreement

VARIABLE wasted \* whether some view has had less than its chance of a decision

history == <<proposed, decided, wasted>>

HistoryInit == proposed = [p \in Correct |-> {}] /\ decided = proposed /\ wasted = FALSE

(* Those whose finish of a view p has sent or been sent, once this step is over. *)
Finishers(p, view) ==
    {m.from : m \in {m \in given'[p] \cup {m \in sent' : m.from = p} :
        /\ m.type = "finish" /\ m.view = view
        /\ m.certificate.origin = m.from /\ m.certificate.round = "finish" /\ m.certificate.size >= N - T}}

(* No coin is known before a correct party shares in it. The first to do so must hold n - t finishes. *)
SharesEarly(p, m) ==
    /\ m.type = "toss" /\ \A q \in Correct : Plain("toss", q, m.view) \notin sent
    /\ Cardinality(Finishers(p, m.view)) < N - T

(* If the coin names one of those, the party must decide in place of voting. *)
VotesThoughLucky(p, m) == m.type \in {"yes", "no"} /\ coin[m.view] \in Finishers(p, m.view)

(* Nor may it vote before the shares of n - t parties have told it the leader. *)
VotesBlind(p, m) ==
    /\ m.type \in {"yes", "no"}
    /\ Cardinality({p} \cup {q \in Proc : Plain("toss", q, m.view) \in given'[p]}) < N - T

HistoryNext ==
    LET p == last'.by
    IN IF p = 0 THEN UNCHANGED history
       ELSE /\ proposed' = IF last'.action = "Propose" THEN [proposed EXCEPT ![p] = {state'[p].own.value}] ELSE proposed
            /\ decided' = [decided EXCEPT ![p] = @ \cup state'[p].decision]
            /\ wasted' = (wasted \/ \E m \in last'.sent : SharesEarly(p, m) \/ VotesThoughLucky(p, m) \/ VotesBlind(p, m))

ObservedInit == Init /\ HistoryInit
ObservedNext == Next /\ HistoryNext

(* The messages of correct parties that p is still owed, and can be given. Each is owed once. *)
IsOwed(p, m) == m.from # p /\ m.view <= state[p].view /\ IsFor(m, p) /\ m \notin given[p]
Owed(p) == {m \in sent : IsOwed(p, m)}

RECURSIVE StaysSilent(_, _, _)
StaysSilent(p, s, inbox) ==
    /\ s.out = {}
    /\ inbox # {} => LET m == CHOOSE m \in inbox : TRUE IN \A next \in {Hear(p, s, m)} : StaysSilent(p, next, inbox \ {m})

(* With the faulty silent from now on, nobody would send again. *)
IsSettled == \A p \in Correct : decided[p] = {} => StaysSilent(p, state[p], Owed(p))

-----------------------------------------------------------------------------
SameDecision == DecidesOneValue
ValidDecision == DecidesOnly(Valid)
Integrity == DecidesProposal(Faulty)
NoDeadlock == DecidesOnce(IsSettled)

(* In each view, n - t of the n outcomes of the coin make a correct party decide, *)
(* and which those are is fixed while the coin is secret. So the number of views  *)
(* has a geometric tail, which is Definition 2's efficiency.                      *)
Efficiency == ~wasted

(* A correct party sends one message of each kind in a view, whose certificates have enough signatures, all real. *)
Justification ==
    [][\A m \in last'.sent :
          /\ CanForge(m)' /\ ("certificate" \in DOMAIN m => m.certificate.size >= N - T)
          /\ m.type # "endorse" => \A old \in sent : old.from = m.from /\ old.view = m.view => Kind(old) # Kind(m)]_vars
=============================================================================
