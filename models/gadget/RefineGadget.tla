---------------------------- MODULE RefineGadget ----------------------------
(* Module Gadget as an instance of AbsGadget. `ghost` has the times and the histories, which no real step reads. *)
EXTENDS MCGadget

VARIABLE ghost

Party == Proc \cup Clients

SomeLogs == {Genesis \o tail : tail \in UNION {[1..length -> {"a", "b", "c", "x"} \cup Transactions] : length \in 0..2}}

Abs == INSTANCE GadgetProof WITH
    Log <- SomeLogs, Validators <- Proc, Group <- SUBSET Proc, IsIn <- LAMBDA v, G : v \in G,
    IsMajority <- LAMBDA Q, G : Q \subseteq G /\ IsMajority(Q, G),
    active <- Active, members <- Members,
    now <- ghost.now, woke <- ghost.woke, ledger <- ghost.ledger, recovering <- ghost.recovering, seen <- ghost.seen,
    votes <- ghost.votes, candidates <- ghost.candidates, bookmarks <- ghost.bookmarks, vouched <- ghost.vouched,
    delivery <- ghost.delivery, adopted <- ghost.adopted, confirmed <- ghost.confirmed, locked <- ghost.locked

GhostInit ==
    ghost = [now |-> 0, woke |-> [p \in Party |-> 0], ledger |-> [p \in Party |-> Genesis], recovering |-> {},
             seen |-> {}, votes |-> {}, candidates |-> {}, bookmarks |-> {}, vouched |-> {}, adopted |-> {},
             delivery |-> [done |-> TRUE, at |-> -1, correct |-> Proc, genesis |-> Genesis],
             confirmed |-> {Genesis}, locked |-> {}]

Sighting(p, log) == [by |-> p, log |-> log, at |-> ghost.now]

AfterMessage(p, m) ==
    IF state'[p] = state[p] THEN ghost
    ELSE IF m.type = "witness" THEN [ghost EXCEPT !.seen = @ \cup {Sighting(p, m.log)}]
    ELSE [ghost EXCEPT !.votes = @ \cup {[to |-> p, by |-> m.by, log |-> m.log]},
                       !.candidates = @ \cup {Sighting(p, t.log) : t \in state'[p].candidate \ state[p].candidate}]

AfterTurn(p) ==
    LET from == Resumed(p).ledger
        to == state'[p].ledger
        passed == {s \in ghost.seen : s.by = p /\ s.log = to /\ to # from}
    IN [ghost EXCEPT !.ledger[p] = to, !.recovering = IF state'[p].recovering THEN @ ELSE @ \ {p},
                     !.adopted = @ \cup {s \in passed : \A other \in passed : s.at <= other.at},
                     !.confirmed = IF p \in Clients THEN @ \cup {from, to} ELSE @]

AfterDelivery ==
    LET all == broadcast'.bookmarks
    IN [ghost EXCEPT !.bookmarks = {[by |-> b.by, log |-> b.log] : b \in all},
                     !.vouched = {b.log : b \in {b \in all : IsVouchedFor(b.log, all, Members)}},
                     !.delivery = [done |-> TRUE, at |-> ghost.now, correct |-> Members \ faulty,
                                   genesis |-> instances'[Current].genesis]]

GhostNext ==
    LET action == last'.action
    IN ghost' =
        CASE action = "Tick" -> [ghost EXCEPT !.now = @ + 1]
          [] action = "Wake" -> [ghost EXCEPT !.woke = [p \in Party |-> IF p \in asleep \ asleep' THEN ghost.now ELSE @[p]]]
          [] action = "Recover" ->
                [ghost EXCEPT !.recovering = Party, !.locked = ghost.confirmed, !.delivery.done = FALSE, !.seen = {},
                              !.votes = {}, !.candidates = {}, !.bookmarks = {}, !.vouched = {}, !.adopted = {}]
          [] action = "Deliver" -> AfterDelivery
          [] action \in {"SeeWitness", "CountVote"} -> AfterMessage(last'.by, CHOOSE m \in last'.messages : TRUE)
          [] action \in {"Restart", "Bookmark", "Confirm"} -> AfterTurn(last'.by)
          [] OTHER -> ghost

Linked ==
    /\ Maximal(ghost.confirmed) = confirmed /\ Maximal(ghost.locked) = locked
    /\ bookmarked \subseteq {a.log : a \in ghost.adopted} \cup {ghost.delivery.genesis}
    /\ \A p \in Active : ghost.ledger[p] = state[p].ledger /\ (p \in ghost.recovering) = state[p].recovering
=============================================================================
