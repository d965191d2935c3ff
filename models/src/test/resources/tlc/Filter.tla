---- MODULE Filter ----
EXTENDS Sequences
VARIABLES x, y
Keeps == ENABLED (x' = 1 /\ y' = 2 /\ SelectSeq(<<2>>, LAMBDA e : e = x') = <<2>>)
Set(v, n) == v' = n
SetsTwice == ENABLED (Set(x, 1) /\ x' = 2)
Sets(v) == ENABLED (v' = 1 /\ x' = 2)
Clashes == Sets(x)
Reads(v) == ENABLED (x' = 1 /\ y' = 2 /\ v' = 2)
Misreads == Reads(x)
Big == 9
UsesBig == Big
====
