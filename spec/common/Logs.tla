-------------------------------- MODULE Logs --------------------------------
(* A log is a sequence of transactions. *)
EXTENDS Integers, Sequences

Max(numbers) == CHOOSE x \in numbers : \A y \in numbers : y <= x
Min(numbers) == CHOOSE x \in numbers : \A y \in numbers : x <= y

Entries(log) == {log[k] : k \in DOMAIN log}

Take(log, length) == SubSeq(log, 1, length)

Prefixes(log) == {Take(log, length) : length \in 0..Len(log)}

IsPrefix(a, b) == Len(a) <= Len(b) /\ Take(b, Len(a)) = a

Compatible(a, b) == IsPrefix(a, b) \/ IsPrefix(b, a)

Longest(logs) == CHOOSE a \in logs : \A b \in logs : Len(b) <= Len(a)
=============================================================================
