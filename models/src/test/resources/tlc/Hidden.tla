---- MODULE Hidden ----
\* There are so many initial states that the first go through the queue on disk.
EXTENDS Naturals
VARIABLES x, all, some
Init == x \in 1..17000 /\ all = SUBSET {1} /\ some = {s \in all : s # {}}
Next == x' = (IF x = 1 /\ {} \notin some THEN 0 ELSE x) /\ UNCHANGED <<all, some>>
Spec == Init /\ [][Next]_<<x, all, some>>
Shown == <<x, all>>
Positive == x > 0
====
