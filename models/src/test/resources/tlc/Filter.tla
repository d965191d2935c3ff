---- MODULE Filter ----
EXTENDS Sequences
VARIABLES x, y
Keeps == ENABLED (x' = 1 /\ y' = 2 /\ SelectSeq(<<2>>, LAMBDA e : e = x') = <<2>>)
Big == 9
UsesBig == Big
====
