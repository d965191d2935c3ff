------------------------------- MODULE Voting -------------------------------
(* Each node votes once, and a value with a quorum is chosen. Try `unfork prove` without the first line of Vote. *)
CONSTANTS Node, Value, Quorum, IsIn(_, _)

VARIABLES votes, chosen

Types ==
    /\ \A p \in Node, Q \in Quorum : IsIn(p, Q) \in BOOLEAN
    /\ votes \subseteq [by : Node, value : Value]
    /\ chosen \subseteq Value

ASSUME QuorumsMeet == \A P, Q \in Quorum : \E p \in Node : IsIn(p, P) /\ IsIn(p, Q)

HasQuorum(v) == \E Q \in Quorum : \A p \in Node : IsIn(p, Q) => [by |-> p, value |-> v] \in votes

Init == votes = {} /\ chosen = {}

Vote(p, v) ==
    /\ \A vote \in votes : vote.by # p
    /\ votes' = votes \cup {[by |-> p, value |-> v]} /\ UNCHANGED chosen

Choose(v) == HasQuorum(v) /\ chosen' = chosen \cup {v} /\ UNCHANGED votes

Next == \E v \in Value : Choose(v) \/ \E p \in Node : Vote(p, v)

Spec == Init /\ [][Next]_<<votes, chosen>>

OneVoteEach == \A a, b \in votes : a.by = b.by => a = b
ChosenHaveQuorums == \A v \in chosen : HasQuorum(v)

Inv == OneVoteEach /\ ChosenHaveQuorums

THEOREM Agreement == Spec => [](\A v, w \in chosen : v = w)
=============================================================================
