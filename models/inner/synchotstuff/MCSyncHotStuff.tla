--------------------------- MODULE MCSyncHotStuff ---------------------------
(* The variants, and the values that the .cfg files choose from. *)
EXTENDS SyncHotStuffRefinement, Coverage, Symmetry

CONSTANT N \* the number of members

EqualStakes == [p \in 1..N |-> 1]
HeadCount(members) == Cardinality(members) \* Weight under EqualStakes, only faster

OneBlock == {<<"a">>}
TwoBlocks == {<<"a">>, <<"b">>}
ForkAbove == {<<"a">>, <<"a", "b">>, <<"a", "c">>}
EvenTheGenesis(log) == TRUE

(* Members are interchangeable, and a lock is read only for its rank. A message that is due matters *)
(* only to those in its view or before it; afterwards only its certificates are read.               *)
LivePart(p) ==
    LET s == member[p]
        oldest == Min({member[q].view : q \in Correct})
        open == {v \in oldest..LastView : \E q \in Correct : member[q].view < v \/ (member[q].view = v /\ member[q].leaves = -1)}
    IN <<p < turn, s.view, s.leaves, s.timers,
         IF s.view = LastView /\ s.leaves >= 0 THEN <<>> ELSE <<s.lock.view, Len(s.lock.log)>>,
         {<<m.view, m.age>> : m \in {m \in quits : m.by = p /\ m.view \in open}},
         {<<m.view, m.log, m.steady, m.age>> :
             m \in {m \in votes : m.by = p /\ (m.view \in open \/ (m.view < LastView /\ (m.view >= oldest \/ m.age < Delta)))}}>>

LiveState ==
    <<Bag([p \in Correct |-> LivePart(p)]), committed,
      Certified({m \in votes : m.view < LastView}, Faulty), Certified({m \in votes : m.view < LastView}, {})>>

EveryDetail == <<member, votes, quits, committed, turn>>

(* Members take their turns by number, so only between rounds are mirrored states all reached. *)
LiveRounds == IF turn > Max(Correct) THEN LiveState ELSE <<>>

Covered ==
    /\ Fired(last'.action)
    /\ Reached("commits in two views", last'.action = "Commit" /\ member[last'.by].view > 1
                                       /\ \E m \in votes : m.view = 1 /\ m.log \in committed)

OneDelta == Delta
AnyParent(lock, parent) == TRUE
=============================================================================
