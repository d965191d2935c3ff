------------------------------ MODULE AbsLogs -------------------------------
(* Logs, or the branches of a tree, known only by which is a prefix of which. *)
EXTENDS Integers

CONSTANTS Log, IsPrefix(_, _)

LogTypes == \A a, b \in Log : IsPrefix(a, b) \in BOOLEAN

Compatible(a, b) == IsPrefix(a, b) \/ IsPrefix(b, a)
IsProperPrefix(a, b) == IsPrefix(a, b) /\ a # b

LogsFormTree ==
    /\ \A a \in Log : IsPrefix(a, a)
    /\ \A a, b \in Log : IsPrefix(a, b) /\ IsPrefix(b, a) => a = b
    /\ \A a, b, c \in Log : IsPrefix(a, b) /\ IsPrefix(b, c) => IsPrefix(a, c)
    /\ \A a, b, c \in Log : IsPrefix(a, c) /\ IsPrefix(b, c) => Compatible(a, b)

ASSUME LogsFormTree
=============================================================================
