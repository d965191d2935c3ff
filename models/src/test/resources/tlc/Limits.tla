---- MODULE Limits ----
EXTENDS Shared
Limit == Twice
Apply(F(_)) == F(0)
====
