---- MODULE Steps ----
\* Each case can be reached. The uncorrected TLC reaches none.
EXTENDS Shared, TLC
VARIABLES case, x, y

\* v gets each value in turn, and only the second passes the test.
Second(v, test) == \E n \in 1..2 : v = n /\ test = 2
Through(v) == Second(v, v + 0)
Holds(v, test) == \E n \in 1..2 : v = n /\ (test = test) /\ test
HoldsThrough(v) == Holds(v, v = 2)
Differs(v) == v < 9 /\ <<x' = 1 /\ y' = 0>>_v

Never[i \in Nat] == x > 9
IsOne[i \in Nat] == x = 1

Init ==
  \/ case = "start" /\ x = 0 /\ y = 0
  \/ case = "parameter in Init" /\ y = 0 /\ Through(x)
  \/ case = "product in Init" /\ y = 0 /\ Second(x, x * 1)
  \/ case = "conjunct in Init" /\ y = 0 /\ HoldsThrough(x)
  \/ case = "EXCEPT in Init" /\ x = 0 /\ [Never EXCEPT ![1] = TRUE][1] /\ y = 0

Swapped == INSTANCE Filter WITH x <- y, y <- x
Larger == INSTANCE Limits WITH N <- 3

Same == UNCHANGED <<x, y>>

\* Text shows whether a value has been sorted.
IsSorted(f) == case = "start" /\ Same /\ ToString(f) = "(FALSE :> 0 @@ TRUE :> 0)"
Passed(f) == IsSorted(f) /\ case' = "argument sorted at the start"

Next ==
  \/ UNCHANGED <<case, x, y>>
  \/ Passed(TRUE :> 0 @@ FALSE :> 0)
  \/ \E f \in {TRUE :> 0 @@ FALSE :> 0} : IsSorted(f) /\ case' = "choice sorted at the start"
  \/ /\ case = "start"
     /\ \/ case' = "parameter" /\ y' = 0 /\ Through(x')
        \/ case' = "product" /\ y' = 0 /\ Second(x', x' * 1)
        \/ case' = "conjunct" /\ y' = 0 /\ HoldsThrough(x')
        \/ case' = "subscript" /\ Differs(x + 0)
        \/ case' = "EXCEPT" /\ [Never EXCEPT ![1] = TRUE][1] /\ Same
        \/ case' = "EXCEPT under ENABLED" /\ Same /\ ENABLED [Never EXCEPT ![1] = TRUE][1]
        \/ case' = "primed function" /\ x' = 1 /\ (IsOne')[1] /\ y' = 0
        \/ case' = "LAMBDA under ENABLED" /\ Same /\ ~Swapped!Keeps
        \/ case' = "argument under ENABLED" /\ Same /\ ~Swapped!SetsTwice
        \/ case' = "shared module" /\ Same /\ Larger!Limit = 6 /\ Twice = 2
        \/ case' = "division" /\ Same /\ (0 - 1) \div 2 < 0

Spec == Init /\ [][Next]_<<case, x, y>>
Reported == PrintT(<<"reached", case>>)
====
