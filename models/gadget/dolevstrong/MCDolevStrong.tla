---------------------------- MODULE MCDolevStrong ---------------------------
(* The adversary, the variants, and the values that the .cfg files choose from. *)
EXTENDS DolevStrongRefinement, Coverage

CONSTANTS
    N,       \* the number of members
    Faulty,
    Origins, \* the sets of origins that a behaviour may follow
    Values,  \* the names of the one-entry ledgers that the faulty sign
    Tries(_) \* which of the possible chains are tried

EqualStakes == [p \in 1..N |-> 1]
FirstIsHeavy == [p \in 1..N |-> IF p = 1 THEN N ELSE 1]

GivenCasts ==
    {[members |-> Proc, faulty |-> Faulty, origins |-> origins, input |-> [p \in Proc |-> <<"a">>]] :
        origins \in Origins}

(* The last has been left out of the new committee, and still has its key. *)
CastsWithOutsider == {[given EXCEPT !.members = Proc \ {N}] : given \in GivenCasts}

(* Any run of faulty signatures, repeats included, on a new chain or on a public one. *)
FaultyRuns == UNION {[1..k -> Faulty] : k \in 0..LargestMinority(Proc) + 1}

Forgeable ==
    {[c EXCEPT !.signers = @ \o run] :
        c \in Public \cup {Chain(o, <<v>>, <<>>) : o \in cast.origins, v \in Values}, run \in FaultyRuns}

(* A chain that is not extracted changes nothing, so leaving it out loses no state. *)
Offered(p) == {c \in Due : Extracts(p, c)} \cup Tries(Forgeable)

Effective(chains) == {c \in chains : Extracts(Min(Waiting), c)}

EveryChain(chains) == chains

Sometimes(chains) ==
    IF RandomElement(1..2) = 1 \/ Effective(chains) = {} THEN {RandomElement(chains)}
    ELSE {RandomElement(Effective(chains))}

NextOrOver == Next \/ (IsOver /\ UNCHANGED vars)

EveryDetail == <<cast, phases, round, extracted, sent, turn>>

(* A chain is never read again once nobody has room for its value. *)
LiveState ==
    <<cast, round, extracted, turn,
      {s \in sent : \E p \in Correct : HasRoom(p, s.chain)}>>

Covered == Fired(last'.action)

-----------------------------------------------------------------------------
OnePhaseShort == LargestMinority(cast.members)
OnePhaseLong == LargestMinority(cast.members) + 2
AnyChain(c) == Len(c.signers) > 0
AllValues(values) == values
=============================================================================
