---- MODULE Values ----
\* Each assumption is true, and takes one line. The uncorrected TLC denies each, or fails on it.
EXTENDS Integers, FiniteSets, Sequences, TLC
CONSTANT Quoted
VARIABLE x
Max == 2147483647
\* The uncorrected TLC would never finish this state's fingerprint.
Spec == x = Max..Max /\ [][x' = x]_x

Bits == SUBSET {1}
\* A recursive function stays lazy.
Zeros(m, n) == LET f[i \in m..n] == IF i > n THEN f[n] ELSE 0 IN f
Pairs == {<<1, 2>>, <<3, 4>>}

\* Lazy functions.
ASSUME LET f == [Zeros(1, 2) EXCEPT ![1] = 7] g == [f EXCEPT ![2] = 8] IN DOMAIN g = 1..2 /\ Cardinality({f, g}) = 2 /\ g[1] = 7
ASSUME LET f == [[i \in Bits |-> <<0, 0>>] EXCEPT ![{}][1] = 7] g == [f EXCEPT ![{1}] = <<>>] IN DOMAIN g = Bits /\ f # g /\ g[{}] = <<7, 0>>
ASSUME Head([Zeros(1, 2) EXCEPT ![1] = 7]) = 7
ASSUME SubSeq([Zeros(1, 2) EXCEPT ![2] = 7], 2, 2) = <<7>>
ASSUME <<7, 0>> = [Zeros(1, 2) EXCEPT ![1] = 7]
ASSUME [Zeros(1, 2) EXCEPT ![1] = -1] \notin Seq(Nat)
ASSUME [Zeros(1, 2) EXCEPT ![1] = -1] \notin Nat \X Nat
ASSUME <<>> = Zeros(1, -1)
ASSUME Len(Zeros(3, 2)) = 0
ASSUME DOMAIN [a, b \in Pairs, <<c, d>> \in {<<5, 6>>} |-> c] = Pairs \X Pairs \X {<<5, 6>>}

\* Tables.
ASSUME [TLCEval(<<1, 2>>) EXCEPT ![1] = 7] = <<7, 2>>
ASSUME LET low == (-Max - 1) :> 0 IN {low, <<0>>, 0 :> 0} = {0 :> 0, low, <<0>>}
ASSUME LET f == 2 :> 20 @@ 1 :> 10 IN f[1] = 10 /\ PrintT(f) /\ f[1] = 10

\* Products with an empty part.
ASSUME [{} -> {1}] = [{} -> {2}]
ASSUME [{1} -> {}] = [{2} -> {}]
ASSUME [{} -> Nat] = [1..0 -> STRING]
ASSUME [Nat -> {}] = [Int -> {}]
ASSUME [{1} -> [{} -> {1}]] = [{1} -> [{} -> {2}]]
ASSUME [{1} -> Nat \X {}] = [{2} -> [a : {}]]
ASSUME SUBSET [{} -> {1}] = SUBSET [{} -> {2}]
ASSUME [a : [{} -> {1}]] = [a : [{} -> {2}]]
ASSUME IsFiniteSet([{} -> Nat])
ASSUME IsFiniteSet([Nat -> {}])
ASSUME IsFiniteSet([Nat -> {1}])
ASSUME IsFiniteSet(Nat \X {})
ASSUME IsFiniteSet([a : Nat, b : {}])
ASSUME IsFiniteSet(Seq({}))
ASSUME Cardinality([{} -> Nat]) = 1
ASSUME Nat \X {} = {}

\* Enumeration.
ASSUME \E a, b \in SUBSET {} : a = b
ASSUME {<<a, b>> : a, b \in SUBSET {}} = {<<{}, {}>>}
ASSUME Max..Max \subseteq {Max}
ASSUME ~\E n \in Max..Max : n < 0
ASSUME (Max..Max) \ {} = {Max}
ASSUME (Max..Max) \cap Int = {Max}
ASSUME (Max..Max) \cup {0} = {0, Max}
ASSUME LET S == {3, 1, 2} IN S \cap {n \in Nat : Cardinality(S) > 0} = 1..3
ASSUME LET S == {3, 1, 2} IN S \ {n \in Nat : Cardinality(S) = 0} = 1..3
ASSUME LET U == SUBSET {2} \cup SUBSET {1} IN Cardinality({s \in U : Cardinality(U) > 0}) = 3

\* Strings.
ASSUME Quoted = "a\\b"
====
