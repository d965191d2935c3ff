----------------------------- MODULE AbsLengths -----------------------------
(* The same with lengths. *)
EXTENDS AbsLogs

CONSTANTS Empty, Length(_)

LengthTypes == LogTypes /\ Empty \in Log /\ \A a \in Log : Length(a) \in Nat

LengthsGrow ==
    /\ Length(Empty) = 0 /\ \A a \in Log : IsPrefix(Empty, a)
    /\ \A a, b \in Log : IsProperPrefix(a, b) => Length(a) < Length(b)

ASSUME LengthsGrow
=============================================================================
