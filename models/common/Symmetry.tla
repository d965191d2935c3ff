------------------------------ MODULE Symmetry ------------------------------
(* For views that do not tell interchangeable parties apart. *)
EXTENDS FiniteSets, TLC

(* The values of a function, each with how often it occurs. *)
Bag(function) ==
    LET f == TLCEval(function)
    IN {<<f[x], Cardinality({y \in DOMAIN f : f[y] = f[x]})>> : x \in DOMAIN f}
=============================================================================
