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

LiveState ==
    LET r == Min({Exec(state[p]) : p \in Correct})
        behind == {p \in Correct : Exec(state[p]) = r}
        e == Current(state[Min(behind)])
        firstOpen == Min({IF state[p].timer = NoTimer THEN View(state[p]) ELSE state[p].lock.view :
                             p \in behind})
        held == Held
        proposals == OfType(held, "proposal", r)
        votes == OfType(held, "vote", r)
        disputed == IF Cardinality(proposals) < 2 THEN {}
                    ELSE {v \in {R.view : R \in proposals} :
                             /\ v >= firstOpen
                             /\ \A p \in behind : Equivocation(proposals \cap received[p], e, v)}
        over(v) == v < firstOpen \/ v \in disputed
        tally(R) ==
            LET voters == Remaining(e, R.resolution)
                cast == {m \in votes : m.proposal = R}
            IN IF ~IsMajority(PossibleVoters(R), voters) THEN {}
               ELSE {[proposal |-> R,
                      holders |-> {p \in behind : IsMajority(Signers(cast \cap received[p]), voters)}]}
        tallies == UNION {tally(R) : R \in proposals}
        everywhere == {t.proposal : t \in {t \in tallies : t.holders = behind}}
        usable == {t \in tallies : \E p \in behind : t.proposal.view >= state[p].lock.view}
        arriving == {m.proposal : m \in votes \cap DOMAIN inFlight}
        closed == {R \in proposals : over(R.view)}
        counted == everywhere \cup (closed \ arriving)
        \* Whatever is in flight is held by its sender, and a vote brings its proposal.
        forgotten == closed \cup {m \in votes : m.proposal \in counted}
                     \cup IF r = 1 THEN {} ELSE {m \in held : m.exec \in 1..(r - 1)}
        local(p) ==
            LET s == state[p]
                v == View(s)
                kept == received[p] \ forgotten
            IN <<[s EXCEPT !.voted = (@ < v /\ ~over(v) /\ \A R \in everywhere : R.view # v),
                           !.proposed = (@ = v)],
                 IF p \in behind THEN kept ELSE {m \in kept : m.exec # r}>>
    IN <<order, turn, timely, stalled, history, disputed,
         {<<t.proposal.view, t.proposal.resolution, t.holders>> : t \in usable},
         [p \in Correct |-> local(p)],
         {<<m, inFlight[m]>> : m \in DOMAIN inFlight \ forgotten}>>
=============================================================================
