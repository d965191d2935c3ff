---------------------------- MODULE RefineWrapper ---------------------------
(* Module Wrapper as an instance of AbsWrapper. `ghost` has the records, which no real step reads. *)
EXTENDS MCWrapper

VARIABLE ghost

SomeLogs == UNION {[1..length -> Transactions \cup Entries(Genesis)] : length \in 0..Len(Genesis) + 2}

NoResolution == Resolution({}, Genesis, {})
Citations(P, p) == {m \in P.justification : m.by = p}

Abs == INSTANCE WrapperProof WITH
    Node <- Correct, Log <- SomeLogs, Group <- SUBSET Proc, Everyone <- Proc, AllCorrect <- Correct,
    IsIn <- LAMBDA p, G : p \in G, Without <- LAMBDA G, F : G \ F,
    IsEnough <- LAMBDA F, G : F \subseteq G /\ ReachesRhoC(F, G),
    Resolutions <- {NoResolution}, Removed <- LAMBDA P : P.removed, GenesisOf <- LAMBDA P : P.genesis,
    Cites <- LAMBDA P, p : Citations(P, p) # {}, Cited <- LAMBDA P, p : (CHOOSE m \in Citations(P, p) : TRUE).log,
    Views <- {ViewStart(v) : v \in 1..N + 1}, OwnBound <- LAMBDA p : OwnBound[p],
    recovering <- {p \in Correct : state[p].recovering},
    log <- [p \in Correct |-> state[p].log], strong <- [p \in Correct |-> state[p].strong],
    participants <- [p \in Correct |-> state[p].participants \cap Correct],
    locked <- [p \in Correct |-> IF state[p].lock.view = 0 THEN 0 ELSE ViewStart(state[p].lock.view)],
    now <- ghost.now, execution <- ghost.execution, began <- ghost.began, certificates <- ghost.certificates,
    starts <- ghost.starts, finals <- ghost.finals, begins <- ghost.begins,
    votes <- ghost.votes, locks <- ghost.locks, finishes <- ghost.finishes, settled <- ghost.settled

GhostInit ==
    ghost = [now |-> 0, execution |-> [p \in Correct |-> Abs!FirstStart], began |-> [p \in Correct |-> 0],
             certificates |-> {}, starts |-> {Abs!FirstStart}, finals |-> {}, begins |-> {},
             votes |-> {}, locks |-> {}, finishes |-> {}, settled |-> {}]

GhostNext ==
    LET p == last'.by
        action == last'.action
        old == state[p]
        new == state'[p]
        sent == CHOOSE m \in last'.messages : m.type # "transaction"
        Entry(value) == [by |-> p, exec |-> Exec(old), log |-> value, at |-> ghost.now]
        Ballot(v, P) == [by |-> p, exec |-> Exec(old), view |-> ViewStart(v), resolution |-> P, at |-> ghost.now]
        chosen == CHOOSE P \in Finished(received[p], Current(old)) : P.genesis = new.log
        start == [exec |-> Exec(new), resolution |-> chosen, members |-> Current(new).members,
                  genesis |-> Current(new).genesis, at |-> ghost.now]
    IN ghost' =
        CASE action = "Tick" -> [ghost EXCEPT !.now = @ + 1, !.settled = @ \cup {settled'[q] : q \in Trusting}]
          [] action = "Receive" ->
                [ghost EXCEPT !.certificates = @ \cup {[exec |-> m.exec, log |-> m.log] :
                                                          m \in {m \in last'.messages : m.type = "certificate"}}]
          [] action = "BeginRecovery" -> [ghost EXCEPT !.began[p] = ghost.now, !.begins = @ \cup {Entry(sent.log)}]
          [] action = "Finalize" -> [ghost EXCEPT !.finals = @ \cup {Entry(new.log)}]
          [] action = "Vote" -> [ghost EXCEPT !.votes = @ \cup {Ballot(sent.proposal.view, sent.proposal.resolution)}]
          [] action = "Lock" -> [ghost EXCEPT !.locks = @ \cup {Ballot(new.lock.view, new.lock.resolution)}]
          [] action = "SendFinishVote" ->
                [ghost EXCEPT !.finishes = @ \cup {l \in ghost.locks : [l EXCEPT !.at = ghost.now] = Ballot(old.lock.view, sent.resolution)}]
          [] action = "Restart" -> [ghost EXCEPT !.execution[p] = start, !.starts = @ \cup {start}]
          [] OTHER -> ghost

Linked ==
    /\ last.action = "Init" /\ ~ReachesRhoC(Faulty, Proc) => Abs!IsBelowBound
    /\ {[exec |-> s.exec, members |-> s.members, genesis |-> s.genesis] : s \in ghost.starts} = Executions
    /\ \A p \in Correct :
          /\ ghost.execution[p].exec = Exec(state[p])
          /\ p \in Trusting /\ ghost.now > 0 => settled[p] \in ghost.settled
          /\ {m \in received[p] : m.type = "finish" /\ m.by = p}
                = {FinishVoteFor(f.exec, p, f.resolution) : f \in {f \in ghost.finishes : f.by = p}}
=============================================================================
