------------------------------ MODULE MCRounds ------------------------------
(* Every draw that the assumptions allow, with at most one append request for each server in a round. *)
EXTENDS LikelyRounds, RoundsVariants, Coverage, Symmetry

CONSTANTS
    Requests,   \* the paper's k
    Unblocked,  \* the most servers that get replies in one round
    Wanted,     \* the commands that clients may send, to any servers and any number of times
    Late,       \* whether they may do so after round 0
    Calms,      \* whether calm rounds are counted; if not, the same draws occur and only safety is tried
    Windows     \* how many there are; 0 for any number

NoCommand == {}
OneCommand == {Command(1, 1, 1)}
Cheating == {Command(1, 1, 1), Command(1, 1, 2), Command(1, 1, Null), Command(1, 2, 1)}
TwoNumbers == {Command(1, 1, 1), Command(1, 2, 1)}
TwoClients == {Command(1, 1, 1), Command(2, 1, 1)}

Lists == UNION {[1..length -> 1..N] : length \in 0..Requests}

Fitting == [kind \in Entries(Kinds) \cup {"free"} |-> {{asked \in Lists : Fits(asked, kind, pivot)} : pivot \in 1..N}]

Offers == {<<>>} \cup IF Late \/ round = 0 THEN {<<[command |-> command, via |-> via]>> : command \in Wanted, via \in 1..N} ELSE {}

Groups == {group \in SUBSET (1..N) : Cardinality(group) = Unblocked}

-----------------------------------------------------------------------------
(* Draws that have the same effect are taken once. The effect is found by running the rules, whatever they are. *)

Representatives(set, Key(_)) ==
    LET keyed == {<<Key(member), member>> : member \in set}
    IN {(CHOOSE pair \in keyed : pair[1] = key)[2] : key \in {pair[1] : pair \in keyed}}

Counted(draw, inQuorum) == IF inQuorum THEN Injected(draw) ELSE {}

(* Of requests that lead to no append request, the least is none at all, with which the properties claim most. *)
Inputs(lists, inQuorum) ==
    UNION {Representatives({[asked |-> asked, requests |-> requests] : requests \in IF asked = <<>> THEN {<<>>} ELSE Offers},
                           LAMBDA draw : <<Appends(draw.requests), Counted(draw, inQuorum)>>)
           : asked \in Representatives(lists, Replies)}

(* For each server, pairs of a draw and what it leads to. *)
Options(lists, inQuorum) ==
    LET inputs == TLCEval(Inputs(lists, inQuorum))
        Effect(option) == <<option[2], Entries(Commands(option[1].requests)) \ sent, Counted(option[1], inQuorum)>>
    IN TLCEval([s \in 1..N |-> Representatives({<<draw, After(s, draw)>> : draw \in inputs}, Effect)])

RECURSIVE Product(_)
Product(sets) == IF sets = <<>> THEN {<<>>} ELSE {<<first>> \o rest : first \in Head(sets), rest \in Product(Tail(sets))}

Choices(quorum, served, any, blocked) ==
    UNION {Product([s \in 1..N |-> IF s \in quorum THEN served[s] ELSE IF s \in group THEN any[s] ELSE blocked[s]])
           : group \in {group \in Groups : quorum \subseteq group}}

Takes(choices, kind, quorum) ==
    \E chosen \in choices : \E draws \in {TLCEval([s \in 1..N |-> chosen[s][1]])} :
        Passes(draws, kind, quorum) /\ Advance(draws, [s \in 1..N |-> chosen[s][2]])

Next ==
    /\ Windows = 0 \/ round < Windows * Window
    /\ \E kind \in KindsNow, blocked \in {Options({<<>>}, FALSE)} :
         \E draws \in {{<<lists, Options(lists, FALSE)>> : lists \in Fitting[kind]}} :
            \/ Takes(UNION {Choices({}, <<>>, each[2], blocked) : each \in draws}, kind, {})
            \/ /\ Calms
               /\ \E source \in Sources, each \in draws :
                    \E covering \in {{asked \in each[1] : Covers(asked, source, Sample)}} \ {{}} :
                      \E served \in {Options(covering, TRUE)}, quorum \in Quorums(N) :
                        Takes(Choices(quorum, served, each[2], blocked), kind, quorum)

Spec == LikelyInit /\ [][Next]_<<vars, assumed>>

-----------------------------------------------------------------------------
EveryDetail == <<servers, steady, round, sent, retracted, due, calm, waited>>

(* No rule reads a server's name, so this view is sound whatever the rules are. *)
Nameless == <<Bag([s \in 1..N |-> <<servers[s], s \in steady>>]), round, sent, retracted, due, calm, waited>>

(* This one also keeps only the order of the stamps and of the entries' rounds, the ages up to T, and what is of the *)
(* first window. It is sound for rules that read no more of them, and that give a new stamp above all the old ones.   *)
Timeless ==
    LET stamps == {servers[s].durable.stamp : s \in 1..N}
        entries == UNION {Entries(servers[s].durable.pre) \cup UNION {Entries(value.pre \o value.log) : value \in servers[s].value} : s \in 1..N}
        rounds == {entry.round : entry \in entries}
        Rank(number, all) == Cardinality({other \in all : other < number})
        Age(entry) == IF round - entry.round < Window THEN entry.round - round ELSE IF Late THEN Rank(entry.round, rounds) ELSE 0
        Aged(log) == IF log = <<>> THEN <<>> ELSE [j \in DOMAIN log |-> <<log[j].command, Age(log[j])>>]
        Seen(server) == <<{<<value.state, Aged(value.pre), Aged(value.log)>> : value \in server.value}, server.reset, server.executed,
                          server.durable.state, Aged(server.durable.pre), Rank(server.durable.stamp, stamps), server.durable.stamp > 2 * Window>>
    IN <<Bag([s \in 1..N |-> <<Seen(servers[s]), s \in steady>>]), round < Window, RoundsLeft, sent, retracted, due, calm, waited>>

Covered ==
    /\ Fired(last'.action)
    /\ Reached("reset", \E s \in 1..N : Useful = {} /\ servers'[s].value # {})
    /\ Reached("recovery", calm = 2 /\ calm' = 3)
    /\ Wanted # {} =>
        /\ Reached("log behind a commit", \E s \in 1..N : \E value \in servers[s].value : Len(value.state) < Len(servers[s].executed))
        /\ Reached("deadline", \E command \in DOMAIN waited : waited[command] = 3)
    /\ Cardinality(Wanted) > 1 =>
        /\ Reached("rival checkpoints", \E s, t \in Useful : ~Compatible(Commands(servers[s].durable.pre), Commands(servers[t].durable.pre)))
        /\ Reached("null command", \E s \in 1..N : \E command \in Entries(servers[s].executed) : command.payload = Null)
        /\ Reached("two commits", \E s \in 1..N : Len(servers[s].executed) = 2)
=============================================================================
