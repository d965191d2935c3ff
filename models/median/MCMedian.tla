------------------------------ MODULE MCMedian ------------------------------
(* Any number of windows, with a few commands. And the variants. *)
EXTENDS Median, Coverage

CONSTANTS
    Commands,   \* in the order in which they are sent
    Rivals      \* the most versions that one boundary may leave

One == <<"x">>
Two == <<"x", "y">>
Three == <<"x", "y", "z">>

News == {{}} \cup IF Cardinality(sent) < Len(Commands) THEN {{[command |-> Commands[Cardinality(sent) + 1], correct |-> TRUE]}} ELSE {}

Orders(commands) == {s \in UNION {[1..k -> commands] : k \in 0..Cardinality(commands)} : Cardinality(Entries(s)) = Len(s)}

Few(set) == IF Rivals = 1 THEN {{a} : a \in set} ELSE {{a, b} : a, b \in set}

Next ==
    \E isCalm \in BOOLEAN, news \in News :
        \/ \E winner \in live : \E pres \in Few(Orders(Fresh(sent, Ahead(winner)))) : Commit(isCalm, news, winner, pres)
        \/ \E chosen \in Few(Installable) : Reset(isCalm, news, chosen)
        \/ Stall(isCalm, news)

Spec == Init /\ [][Next]_vars

EveryDetail == <<window, live, many, kept, floor, executed, sent, waited, calm>>

SixWindows == window <= 6

(* Only the order of the stamps matters, and whether they are of the first window. *)
Timeless ==
    LET stamps == {v.stamp : v \in kept \cup live} \cup {floor}
        Rank(stamp) == <<Cardinality({other \in stamps : other < stamp}), stamp < 3>>
        Ranked(versions) == {<<v.state, v.pre, Rank(v.stamp)>> : v \in versions}
    IN <<Ranked(live), Ranked(kept), Rank(floor), window = 0, many, executed, sent, waited, calm>>

Covered ==
    /\ Fired(last'.action)
    /\ Reached("reset behind a commit", last'.action = "Reset" /\ \E v \in live' : v.state # Longest(executed))
    /\ Reached("deadline", \E command \in DOMAIN waited' : waited'[command] = 3)

-----------------------------------------------------------------------------
AfterFirstWindow(stamp) == stamp >= 3
OldStamp(old, now) == old
CommittedAtOnce(version, now) == Version(Ahead(version), <<>>, now)
AlwaysTheLogs(own, state) == state
OnlyItsOwn(own, state) == own
AnyCommand(commands, state) == commands
Never == FALSE
=============================================================================
