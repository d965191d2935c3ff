---- MODULE Misread ----
EXTENDS Shared, Bags, Sequences
VARIABLES x, y
Spec == x = 0 /\ y = 0 /\ [][x' = 1 - x /\ y' = y]_<<x, y>>

Larger == INSTANCE Limits WITH N <- 3
INSTANCE Filter
Swapped == INSTANCE Filter WITH x <- y, y <- x
Zero == 0
Always[i \in Nat] == TRUE

RECURSIVE Last(_, _), Sum(_, _)
Last(F(_), k) == IF k = 0 THEN F(0) ELSE Last(LAMBDA z : k, k - 1)
Sum(F(_), k) == IF k = 0 THEN 0 ELSE F(k) + Sum(F, k - 1)

\* These are true.
Negated == [](~~[](x < 2))
Constant == [](FALSE ~> x = 2)
Ordinary ==
  /\ Sum(LAMBDA k : k + x, 2) = 3 + 2 * x
  /\ Larger!Apply(LAMBDA z : z + x) = x
  /\ UsesBig = x - x
  /\ ~Swapped!Keeps
  /\ <<"a">> # "none"

\* These are false, or not known to be true.
Never == FALSE
Excepted == []<>([Always EXCEPT ![1] = FALSE][1])
Recursive == Last(LAMBDA z : 9, x + 1) # 1
Captured == Larger!Apply(LAMBDA z : N + x) # 1
Replaced == UsesBig > x
Assigned == Swapped!Clashes
Read == Swapped!Misreads
Both == [](x < 1) /\ <>(x = 0)
Text == "ab" \in Seq(STRING)
Wrapped == BagCardinality(<<2147483647, 1 + x>>) < 9
Fair == []<>(x < 2) /\ ((\A i \in 1..8 : \E j \in 1..16 : <>[](x < j + 1)) => <>(x = 2))
====
