------------------------------ MODULE ReplayMvba ----------------------------
(* Samples behaviours for replay, one message at a time and in no fixed order. *)
EXTENDS MvbaAdversary, Replaying

Types == {"propose", "endorse", "lock", "finish", "toss", "yes", "no", "decide"}

Rarely(n) == RandomElement(1..n) = 1

(* What would end the agreement mostly waits, so that later views are reached. *)
IsFinal(m) == m.type = "decide" \/ (m.type = "finish" /\ m.from = coin[m.view])

(* Most lies are refused, so half of the time they are drawn from those that are not. *)
Lies(p) ==
    LET view == state[p].view
    IN UNION {LET taken == {m \in all : Keeps(p, state[p], m) /\ ~IsFinal(m)}
              IN IF Rarely(2) THEN all ELSE IF taken = {} THEN all ELSE taken :
                 all \in {Forged(p, type, view, Assembled(1..view)) : type \in {RandomElement(Types)}}}

(* Proposals that differ from a correct one only in their value, or also lack its justification. *)
Imitations(p) ==
    LET own == state[p].own
    IN {Proposal(f, own.view, value, why.lock, why.releases) :
           f \in {f \in Faulty : ~Has(state[p], <<"propose">>, f)}, value \in Values,
           why \in {own, [lock |-> {}, releases |-> <<>>]}}

Drawn(p) ==
    LET owed == Owed(p)
        first == {m \in owed : m.view = state[p].view /\ ~IsFinal(m)}
    IN IF Rarely(5) THEN IF Rarely(2) /\ Imitations(p) # {} THEN Imitations(p) ELSE Lies(p)
       ELSE IF first # {} /\ ~Rarely(20) THEN first ELSE IF owed = {} THEN Lies(p) ELSE owed

Undecided == {p \in Correct : state[p].decision = {}}

Busy == {p \in Undecided : state[p].view = 0 \/ \E m \in sent : m.view = state[p].view /\ IsOwed(p, m) /\ ~IsFinal(m)}

Sampled ==
    /\ IF NeedsLeader THEN \E leader \in {RandomElement(IF Rarely(3) THEN Faulty ELSE Proc)} : ChooseLeader /\ coin'[Len(coin')] = leader
       ELSE \E busy \in {Busy} : \E p \in {RandomElement(IF busy = {} THEN Undecided ELSE busy)} :
               IF state[p].view = 0 THEN \E value \in {RandomElement(Valid)} : Propose(p, value)
               ELSE \E m \in {RandomElement(Drawn(p))} : Receive(p, {m})
    /\ HistoryNext

RecordedInit == ObservedInit /\ NothingRecorded

RecordedNext ==
    RecordUntil(Sampled, Shown', UNCHANGED <<vars, history>>, [parties |-> N, faults |-> T, length |-> slot],
                slot >= Slots \/ Undecided = {}, TRUE)
=============================================================================
