---------------------------- MODULE ReplayRounds ----------------------------
(* Samples behaviours for replay. Most rounds are calm, so that logs last and commands are committed. *)
EXTENDS LikelyRounds, RoundsVariants, Replaying

CONSTANT Requests \* the paper's k

Lists == UNION {[1..length -> 1..N] : length \in 0..Requests}

Fitting == [kind \in Entries(Kinds) \cup {"free"} |-> [pivot \in 1..N |-> {asked \in Lists : Fits(asked, kind, pivot)}]]

Pick(items) == items[RandomElement(DOMAIN items)]

(* Without an argument, TLC would draw it only once. *)
AnyRequest(j) ==
    [command |-> Command(Pick(<<1, 2>>), Pick(<<1, 1, 2>>), Pick(<<Null, 1, 1, 1, 1, 2>>)), via |-> RandomElement(1..N)]

AnyDraw(lists) == [asked |-> RandomElement(lists), requests |-> TLCEval([j \in 1..Pick(<<0, 0, 1, 2>>) |-> AnyRequest(j)])]

(* A server that alone has committed is blocked until the others have reset behind it. *)
Hidden == {s \in 1..N : \A t \in 1..N \ {s} : Len(servers[t].executed) < Len(servers[s].executed) /\ servers[t].value = {}}

(* Those who cover the source: mostly a quorum, but where there is something to commit often one server alone. *)
Favoured ==
    IF Hidden # {} THEN 1..N \ Hidden
    ELSE IF RandomElement(1..(IF RoundsLeft = 1 /\ \E s \in Useful : servers[s].durable.pre # <<>> THEN 2 ELSE 12)) = 1 THEN {RandomElement(1..N)}
    ELSE RandomElement(Quorums(N))

Source(favoured) ==
    LET allowed == IF Sources = {} THEN Quorums(N) ELSE Sources
        useful == {quorum \in allowed : quorum \subseteq Useful}
    IN IF Hidden # {} THEN favoured ELSE RandomElement(IF useful = {} THEN allowed ELSE useful)

AnyRound ==
    \E kind \in {RandomElement(KindsNow)} : \E favoured \in {Favoured} : \E source \in {Source(favoured)} :
      \E lists \in {Fitting[kind][RandomElement(source)]} :
        LET covering == {asked \in lists : Covers(asked, source, Sample)}
            others == IF Hidden # {} \/ favoured \notin Quorums(N) THEN {<<>>} ELSE lists
        IN \E draws \in {TLCEval([s \in 1..N |-> AnyDraw(IF s \in favoured THEN covering ELSE others)])} :
              LikelyRound(draws, kind, IF source \in Sources /\ favoured \in Quorums(N) THEN favoured ELSE {})

RecordedInit == LikelyInit /\ NothingRecorded

RecordedNext ==
    RecordUntil(AnyRound, Shown(last'.draws, servers'), UNCHANGED <<vars, assumed>>,
                [sample |-> Sample, window |-> Window, length |-> slot], slot >= Slots, TRUE)
=============================================================================
