------------------------------ MODULE MCWrapper ------------------------------
(* The values that the .cfg files choose from, since they cannot spell tuples. *)
EXTENDS WrapperForgeries, WrapperViews, WrapperVariants, Coverage

CONSTANTS
    N,       \* the number of processes
    Leading, \* the first leaders, as the digits of a number
    Horizon  \* a behaviour ends when all correct processes have started this execution

EqualStakes == [p \in 1..N |-> 1]
HeadCount(processes) == Cardinality(processes) \* Weight under EqualStakes, only faster
StakesForTwoForks == <<2, 2, 2, 3>>

Thirds == <<1, 3>>
Fifth == <<1, 5>>

CommonBound == [p \in Proc |-> Delta]
FirstIsHasty == [p \in Proc |-> IF p = 1 THEN 1 ELSE Delta]

RECURSIVE Digits(_)
Digits(number) == IF number = 0 THEN <<>> ELSE Append(Digits(number \div 10), number % 10)

GivenOrder ==
    LET first == Digits(Leading)
    IN {first \o SelectSeq([p \in Proc |-> p], LAMBDA p : p \notin Entries(first))}

Rotations == {[k \in Proc |-> ((k + shift) % N) + 1] : shift \in Proc}

EmptyLog == <<>>
OneEntry == <<"g">>

A == <<"a">>
B == <<"b">>
C == <<"c">>

SuddenFork == {{A, B}}
OneSideFirst == {{A}, {A, B}}
AnyFork == {{A}, {B}, {A, B}}
ForkAtTwoDepths == {{A}, {A \o B}, {A \o C}, {A \o B, A \o C}}
ForksInTurn == {{A}, {A, B}, {B, C}}
OneChain == {{A}, {A \o B}}

OneBranch == {<<>>}
TwoBranches == {<<>>, A}
BranchOrRewind == {A, Rewind}

LastBacks == <<{{N}}>>
LastTwoBack == <<{{N - 1, N}}>>
LastTwoAlwaysBack == <<{{N - 1, N}}, {{N - 1, N}}>>
TwoOrThreeBack == <<{{N - 1, N}, {N - 2, N - 1, N}}>>
LastThreeBack == <<{{N - 2, N - 1, N}}>>
LastThenNextBacks == <<{{N}}, {{N - 1}}>>
ThreeThenTwoBack == <<{{N - 2, N - 1, N}}, {{N - 4, N - 3}}>>

Everything(alternatives) == alternatives

(* For sampling: mostly nothing, so that a behaviour also gets to late views. *)
Sometimes(alternatives) ==
    IF alternatives = {{}} \/ RandomElement(1..4) > 1 THEN {{}}
    ELSE {RandomElement(alternatives \ {{}})}

-----------------------------------------------------------------------------
(* State constraints. The first ends a behaviour; the others narrow a model. *)

BeforeHorizon == last.action = "Tick" => \E p \in Correct : Exec(state[p]) < Horizon

FirstViewOnly == \A p \in Correct : View(state[p]) <= 1

ThreeViewsOnly == \A p \in Correct : View(state[p]) <= 3

NoEquivocation == \A R \in OfType(Held, "proposal", 1) : R.copy = 0

(* What the faulty sign in a view first arrives in its first timeslot or in its last. *)
OnlyAsViewsChange ==
    (\E m \in DOMAIN inFlight : inFlight[m] = 0 /\ m.type \in {"proposal", "vote", "finish"} /\ m.by \in Faulty) =>
        LET s == state[Min(Correct)]
        IN s.recovering => s.clock \in {ViewStart(View(s)), ViewStart(View(s) + 1) - 1}

(* The first view leaves a finish vote but no restart, and the second is the last. *)
OneViewFallsShort ==
    \A p \in Correct :
        LET s == state[p] IN Exec(s) = 1 /\ View(s) <= 2 /\ (View(s) = 2 => OfType(Held, "finish", 1) # {})

(* The faulty lead no view of the first recovery, and only the first of the second is followed. *)
SecondRecoveryOnly ==
    /\ \A R \in OfType(Held, "proposal", 1) : R.by \in Correct
    /\ \A p \in Correct : IF Exec(state[p]) = 1 THEN settled[p].log = Genesis ELSE View(state[p]) <= 1

(* The first view leaves a vote but no lock, and the second a finish vote but no restart. *)
TwoViewsFallShort ==
    \A p \in Correct :
        LET s == state[p]
        IN /\ Exec(s) = 1 /\ s.lock.view # 1
           /\ View(s) = 2 => OfType(Held, "vote", 1) # {}
           /\ View(s) = 3 => OfType(Held, "finish", 1) # {}

NoEarlyForgery == \A p \in Correct : state[p].participants \subseteq Correct

NoSkew ==
    turn = EndOfTimeslot => \A p, q \in Correct : HasBegun(state[p], 1) => HasBegun(state[q], 1)

Restarts(r) == last'.action = "Restart" /\ Exec(state'[last'.by]) = r + 1
SomeLogSettled == \E p \in Correct : settled[p].log # Genesis

Covered ==
    /\ Fired(last'.action)
    /\ Reached("recovery", Restarts(1))
    /\ Reached("second recovery", Restarts(2))
    /\ Reached("rollback at stake", Restarts(1) /\ SomeLogSettled)
    /\ Reached("re-proposal with rollback at stake",
               last'.action = "Propose" /\ SomeLogSettled /\ \E R \in last'.messages : R.qc # NoQC)
    /\ Reached("liveness at stake", \E tx \in Transactions : waiting[tx] > 1)
=============================================================================
