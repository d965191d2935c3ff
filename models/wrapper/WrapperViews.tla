---------------------------- MODULE WrapperViews ----------------------------
(***************************************************************************)
(* What TLC compares to tell whether it has seen a state before.           *)
(*                                                                         *)
(* LiveState forgets detail on which no later step depends:                *)
(*  - the messages of an execution, at a process that has left it. Each of *)
(*    them is in flight or held by the others;                             *)
(*  - the proposals of a view that is over for all, or in which all have   *)
(*    seen equivocation. No correct process will vote in it again;         *)
(*  - the single votes for a proposal, once all hold a QC for it, or once  *)
(*    its view is over and none is in flight. What remains is who has a QC *)
(*    for its resolution and whether the adversary could complete one;     *)
(*  - a QC that is older than every lock.                                  *)
(***************************************************************************)
EXTENDS WrapperProperties

EveryDetail == <<order, state, received, inFlight, timely, stalled, turn, history>>

(* What a reduced adversary must still be able to bring about, timeslot by timeslot. *)
LocalStates ==
    IF turn # EndOfTimeslot THEN <<>> ELSE <<history, [p \in Correct |-> [state[p] EXCEPT !.lock = @.view]]>>

LiveState ==
    LET r == Min({Exec(state[p]) : p \in Correct})
        behind == {p \in Correct : Exec(state[p]) = r}
        e == Current(state[Min(behind)])
        firstOpen == Min({IF state[p].timer = NoTimer THEN View(state[p]) ELSE state[p].lock.view :
                             p \in behind})
        oldestLock == Min({state[p].lock.view : p \in behind})
        held == Held
        proposals == OfType(held, "proposal", r)
        disputed == {v \in {R.view : R \in proposals} :
                        v >= firstOpen /\ \A p \in behind : Equivocation(received[p], e, v)}
        over(v) == v < firstOpen \/ v \in disputed
        arriving == {m.proposal : m \in OfType(DOMAIN inFlight, "vote", r)}
        \* Counting is the dearest part, and nothing below asks about the other proposals.
        counted == {R \in proposals : R.view >= oldestLock \/ ~over(R.view) \/ R \in arriving}
        tally(R, all) ==
            IF IsMajority(PossibleVoters(R), all)
            THEN {[proposal |-> R, holders |-> {p \in behind : IsMajority(Voters(received[p], R), all)}]}
            ELSE {}
        tallies == UNION {tally(R, Remaining(e, R.resolution)) : R \in counted}
        everywhere == {t.proposal : t \in {t \in tallies : t.holders = behind}}
        usable == {t \in tallies : t.proposal.view >= oldestLock}
        live(m) ==
            IF m.exec # r THEN m.exec = 0 \/ m.exec > r
            ELSE IF m.type = "proposal" THEN ~over(m.view)
            ELSE IF m.type = "vote"
            THEN m.proposal \notin everywhere /\ (~over(m.proposal.view) \/ m.proposal \in arriving)
            ELSE TRUE
        forgotten == {m \in held : ~live(m)}
        mayVote(s, v) == s.voted < v /\ ~over(v) /\ \A R \in everywhere : R.view # v
        local(p) ==
            LET s == state[p]
                v == View(s)
                kept == received[p] \ forgotten
            IN <<[s EXCEPT !.voted = mayVote(s, v), !.proposed = (@ = v)],
                 IF p \in behind THEN kept ELSE {m \in kept : m.exec # r}>>
    IN <<order, turn, timely, stalled, history, disputed,
         {<<t.proposal.view, t.proposal.resolution, t.holders>> : t \in usable},
         [p \in Correct |-> local(p)],
         {<<m, inFlight[m]>> : m \in {m \in DOMAIN inFlight : live(m)}}>>

(* While the votes of a past view are in flight, they show again who cast them, which LiveState had forgotten. *)
BetweenVotes == LET live == LiveState IN IF \E flying \in live[Len(live)] : flying[1].type = "vote" THEN <<>> ELSE live
=============================================================================
