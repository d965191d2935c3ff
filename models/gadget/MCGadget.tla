------------------------------ MODULE MCGadget ------------------------------
(***************************************************************************)
(* The adversary's vocabulary, the values that the .cfg files choose from, *)
(* and the reductions, which reductions.json lists with their tests.       *)
(*                                                                         *)
(* A message is offered only if it changes its receiver, or lets the inner *)
(* protocol pay what it owes; any other delivery would stutter. Correct    *)
(* votes come in ascending order, which loses nothing while the correct    *)
(* validators have equal stakes. LiveState leaves out what is never read   *)
(* again, and AnonymousState also the names of interchangeable parties.    *)
(***************************************************************************)
EXTENDS GadgetProperties, GadgetVariants, Coverage, Symmetry

CONSTANTS
    N,           \* the number of validators
    Branches,    \* for each instance, what a witness may add to its genesis
    Strays,      \* witnesses that need not extend the genesis, after a recovery
    Rogue,       \* ledgers that the faulty invent for their bookmarks and votes
    Corruptible, \* the sets of parties that may be corrupted, each at once
    Committees,  \* for each recovery, the choices of N'
    Forgers,     \* the validators that, once corrupt, send genesis votes
    Replays,     \* whether witnesses of earlier instances are tried
    Tries(_, _)  \* which of the possible steps of a kind are tried

EqualStakes == [v \in 1..N |-> 1]
HeadCount(validators) == Cardinality(validators) \* Weight under EqualStakes, only faster
LastIsHeavy == [v \in 1..N |-> IF v = N THEN N ELSE 1]
FirstAndLastAreHeavy == [v \in 1..N |-> IF v = N THEN 2 * N ELSE IF v = 1 THEN N - 1 ELSE 1]

EmptyLog == <<>>
OneEntry == <<"g">>

A == <<"a">>
B == <<"b">>
C == <<"c">>
X == <<"x">>

None == <<{}, {}, {}>>
OneBlock == <<{A}, {}, {}>>
Fork == <<{A, B}, {}, {}>>
ForkAbove == <<{A, A \o B, A \o C}, {}, {}>>
ForkAtTwoDepths == <<{A, B, A \o B, A \o C}, {}, {}>>
ManyForks == <<{A, B, C, A \o B}, {}, {}>>
ForkThenBlock == <<{A, B}, {C}, {}>>
BlockInSecond == <<{}, {C}, {}>>
ForkThenFork == <<{A, B}, {B, C}, {}>>

NoLogs == {}
Invented == {X}
EmptyOrInvented == {<<>>, X}

ThreeInventions == {X, B, C}

NoRecovery == <<>>
AllButLast == <<{1..N - 1}>>
OneThenAnother == <<{1..N - 1}, {1..N - 2}>>

-----------------------------------------------------------------------------
Names(type, parties, log) == {Message(type, 0, p, log) : p \in parties}

OwedWitness ==
    LET txs == {tx \in Transactions : owed[tx] > 0 /\ Owes(tx)}
        block == CHOOSE order \in [1..Cardinality(txs) -> txs] : Entries(order) = txs
    IN IF txs = {} THEN {} ELSE {Witness(Current, instances[Current].tip \o block)}

Witnesses(k) == 
    {Witness(k, log) : log \in {instances[k].genesis \o b : b \in Branches[k]} \cup IF k > 1 THEN Strays ELSE {}}

(* For any instance, also the next, and whether or not the signer is a member of it. *)
ForgedVotes ==
    LET it == instances[Current]
    IN {GenesisVote(k, v, log) : k \in 1..Current + 1, v \in Forgers \cap faulty,
                                 log \in Rogue \cup IF it.started THEN {it.genesis} ELSE {}}

Vocabulary == Public \cup ForgedVotes \cup UNION {Witnesses(k) : k \in IF Replays THEN 1..Current ELSE {Current}}

(* The correct validators all vote alike, so their votes are taken in ascending order. *)
Effective(messages) ==
    LET p == Actor
        news == {m \in messages : After(p, m) # state[p]}
        IsHonestVote(m) == m.type = "genesis" /\ m.by \notin faulty
    IN {m \in news : IsHonestVote(m) => \A other \in news : IsHonestVote(other) => m.by <= other.by}

(* Each faulty member has no bookmark delivered, or one that is empty, invented or someone else's. *)
ForgedBookmarks ==
    LET logs == Rogue \cup {<<>>} \cup {b.log : b \in broadcast.bookmarks}
    IN UNION {{{Bookmark(Current, v, f[v]) : v \in some} : f \in [some -> logs]} : some \in SUBSET (Members \cap faulty)}

Possible(action) ==
    CASE action = "Receive" -> {{m} : m \in Effective(Vocabulary)}
      [] action = "Corrupt" -> {Names("party", set, <<>>) : set \in {set \in Corruptible : set \subseteq Active}}
      [] action = "Wake"    -> {Names("party", {c}, <<>>) : c \in asleep}
      [] action = "Submit"  -> {Names("transaction", CorrectValidators, <<tx>>) :
                                   tx \in {tx \in Transactions : given[tx] = {} /\ CorrectValidators # {}}}
      [] action = "Recover" -> IF Current > Len(Committees) THEN {}
                               ELSE {Names("party", set, <<>>) : set \in Committees[Current]}

(* What must happen is always tried. *)
Offered(action) ==
    IF action = "Deliver" THEN IF broadcast.left = 0 THEN ForgedBookmarks ELSE {}
    ELSE Tries(action, Possible(action))
         \cup IF action = "Receive" THEN {Effective(Due(Actor)) \cup OwedWitness} ELSE {}

Everything(action, steps) == steps

EvenTheIdle(action, steps) == IF action = "Receive" THEN {Vocabulary} ELSE steps

(* For sampling: mostly nothing, so that waits get to end; but also what must be ignored. A signature *)
(* in the Java covers its instance, which must have been announced.                                    *)
Sometimes(action, steps) ==
    LET all == IF action = "Receive" THEN {{m} : m \in {m \in Vocabulary : m.instance <= Current}} ELSE steps
        odds == CASE action = "Receive" -> IF state[Actor].recovering /\ ~IsSafe(Current) THEN 1 ELSE 3
                  [] action = "Wake"    -> IF Current > 1 /\ ~IsSafe(Current) THEN 1 ELSE 10 * Delta
                  [] action = "Recover" -> 4 * Delta
                  [] OTHER              -> 3 * Delta
    IN IF all = {} \/ RandomElement(1..odds) > 1 THEN {} ELSE {RandomElement(all)}

-----------------------------------------------------------------------------
(* S is read only through its trunk, and a timer only if its ledger can still pass. *)
LivePart(s) ==
    [s EXCEPT !.seen = <<Trunk(@), IsForked(@)>>,
              !.timers = {t \in @ : s.recovering \/ (IsClear(s.seen, t.log) /\ Supersedes(t.log, s.ledger))}]

Survivals == [v \in Proc |-> [k \in DOMAIN Committees |-> {set \in Committees[k] : v \in set}]]

(* Parties that the constants do not tell apart are interchangeable. *)
Role(p) ==
    IF p \in UNION Corruptible \/ p \in DOMAIN syncing THEN <<p>>
    ELSE IF IsValidator(p) THEN <<0, Stake[p], Survivals[p]>>
    ELSE <<0, IF Transactions = {} THEN 0 ELSE awakeFor[p]>>

(* A message that would change nobody never will, unless a restart is about to shorten a bookmark. *)
Matters(m) == broadcast.left = -1 => broadcast.bookmarks # {} \/ \E p \in Active : After(p, m) # state[p]

Live(Name(_)) ==
    <<Bag([p \in Active |-> <<Name(p), p < turn, LivePart(state[p])>>]), turn = 0,
      asleep, faulty, syncing, owed, broadcast.left,
      IF broadcast.left = -1 THEN Bag([b \in broadcast.bookmarks |-> <<Name(b.by), b.by \in faulty, b.log>>]) ELSE {},
      [k \in DOMAIN instances |-> IF k = Current \/ Replays THEN instances[k] ELSE 0],
      {<<m, inFlight[m]>> : m \in {m \in DOMAIN inFlight : (Replays \/ m.instance = Current) /\ Matters(m)}},
      {m \in archive \cup DOMAIN inFlight :
          m.instance = Current /\ (asleep # {} \/ \E c \in Active \cap DOMAIN syncing : After(c, m) # state[c])},
      confirmed, bookmarked, locked, geneses, shrunk,
      IF Transactions = {} THEN <<>> ELSE <<given, heldFor, awakeFor, grace>>>>

LiveState == Live(LAMBDA p : <<p, Role(p)>>)

(* Parties take their turns by number, so the states within a round, and with them the count, depend on which of *)
(* two mirrored states TLC meets first. Those at the end of a round do not.                                       *)
AnonymousState == Live(Role)

AnonymousRounds == IF RoundIsOver THEN AnonymousState ELSE <<>>

WholeState ==
    <<state, asleep, faulty, instances, broadcast, inFlight, archive, syncing, owed, turn, history>>

(* What a reduced adversary must still be able to bring about, round by round. *)
Ledgers == IF RoundIsOver THEN <<history, [p \in Active |-> <<state[p].ledger, state[p].recovering, state[p].contested>>]>> ELSE <<>>

DeadlineIsDue == \E c \in CorrectClients, tx \in Transactions : MustHaveConfirmed(c, tx)

ClientRestarts == last'.action = "Restart" /\ last'.by \in Clients

Covered ==
    /\ Fired(last'.action)
    /\ Reached("freeze", last'.action = "Confirm" /\ \E p \in Active : IsForked(state[p].seen))
    /\ Reached("genesis at stake", ClientRestarts /\ locked # {Genesis})
    /\ Reached("second recovery", ClientRestarts /\ Current = 3)
    /\ Reached("contest", last'.action = "Contest")
    /\ Reached("a client is shown it first",
               last'.by \in Clients /\ instances' # instances /\ \E tx \in Transactions : owed[tx] = Lag /\ Owes(tx))
    /\ Reached("deadline before r_maj", Current = 1 /\ DeadlineIsDue)
    /\ Reached("deadline after r_rec", Current > 1 /\ DeadlineIsDue)
=============================================================================
