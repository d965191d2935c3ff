----------------------------- MODULE ReplayVotes ----------------------------
(***************************************************************************)
(* Samples behaviours of Tendermint or HotStuff for replay. A Java replica *)
(* leaves a round only with a quorum, so each vote is in the latest round  *)
(* that has one, or in the next. The faulty must lead every round.         *)
(*                                                                         *)
(* A Java replica that ignores its lock could take all these steps too. So *)
(* each also shows all ballots that its signer was allowed to sign.        *)
(***************************************************************************)
EXTENDS ShownVotes, Logs, Replaying

FourLeadersAndTwo == <<1, 1, 1, 1, 2, 2>>
FourLeadersAndThree == <<1, 1, 1, 1, 4, 4, 4>>

(* Every value that Next can give to `step`. ENABLED tries them all, since each ends in FALSE. *)
Possible(Next, step) ==
    IF TLCSet(2, {}) /\ ~ENABLED (Next /\ TLCSet(2, TLCGet(2) \cup {step}) /\ FALSE) THEN TLCGet(2) ELSE {}

Mostly(some, all) == IF some # {} /\ RandomElement(1..5) > 1 THEN some ELSE all

(* A uniform choice would seldom complete a quorum. Each quantifier draws once. *)
Draws(choices, current, short, Takes(_)) ==
    \E near \in {Mostly(current, choices)} :
    \E action \in {RandomElement({step.action : step \in near})} :
    \E alike \in {{step \in near : step.action = action}} :
    \E drawn \in {RandomElement(Mostly({step \in alike : step.ballot \in short}, alike))} : Takes(drawn)

(* `step` and `shown` are primed. *)
RecordVote(Next, step, shown, Stutter, signed, RoundOf(_), rounds, outcome) ==
    LET earlier == UNION {signed[p] : p \in Correct}
        short == {ballot \in earlier : ~IsQuorum(Faulty \cup {p \in Correct : ballot \in signed[p]}, Proc)}
    IN \E round \in {Max({Min(rounds)} \cup {RoundOf(ballot) : ballot \in earlier})} :
       \E choices \in {{s \in Possible(Next, step) : RoundOf(s.ballot) \in {round, round + 1}}} :
          RecordUntil(
              Draws(choices, {s \in choices : RoundOf(s.ballot) = round}, short, LAMBDA drawn : Next /\ step = drawn),
              shown @@ [allowed |-> {s.ballot : s \in {s \in choices : s.by = step.by}}],
              Stutter,
              [stake |-> Stake, faulty |-> Faulty, rounds |-> rounds, outcome |-> outcome],
              slot >= Slots \/ choices = {},
              TRUE)
=============================================================================
