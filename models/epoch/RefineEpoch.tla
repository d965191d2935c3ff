----------------------------- MODULE RefineEpoch ----------------------------
(* Module Epoch as an instance of AbsEpoch. `ghost` has the histories, which no real step reads. *)
EXTENDS MCEpoch

VARIABLE ghost

Phase(s) ==
    CASE s.phase = "optimistic" -> "optimistic" [] s.topic = "watermark" -> "part 1" [] s.topic = "none" -> "part 3" [] OTHER -> "part 2"

Base(s) == Len(s.log) - s.w

BindingsOf(type) ==
    UNION {{[by |-> p, epoch |-> m.epoch, slot |-> m.slot, request |-> The(m.value)] : m \in {m \in sent[p] : m.type = type}} : p \in Correct}

Decided(type) == {d \in decided : d.type = type}

Reports == UNION {{[by |-> p, epoch |-> m.epoch, slot |-> The(m.value)] : m \in {m \in sent[p] : m.type = "watermark"}} : p \in Correct}

SlotOutcomes ==
    {[epoch |-> d.epoch, slot |-> d.slot, isEmpty |-> d.value = {}, request |-> Max(d.value \cup {0})] : d \in Decided("w-2-bind")}

Abs == INSTANCE EpochProof WITH
    Node <- Correct, Group <- SUBSET Proc, IsIn <- LAMBDA p, Q : p \in Q, Indices <- Nat,
    Quorums <- {Q \in SUBSET Proc : Cardinality(Q) >= N - T},
    epoch <- [p \in Correct |-> state[p].epoch], phase <- [p \in Correct |-> Phase(state[p])],
    w <- [p \in Correct |-> state[p].w], base <- [p \in Correct |-> Base(state[p])],
    ones <- BindingsOf("1-bind"), twos <- BindingsOf("2-bind"), reports <- Reports, outcomes <- SlotOutcomes,
    marks <- {[epoch |-> k[1], slot |-> k[2]] : k \in history.marks},
    committed <- {[epoch |-> c[1], slot |-> c[2]] : c \in history.committed},
    entries <- {[epoch |-> n[1], base |-> Len(n[2])] : n \in history.entries},
    closed <- {d.epoch : d \in Decided("recover-request")},
    agreed <- UNION {{[epoch |-> d.epoch, request |-> m] : m \in d.value} : d \in Decided("recover-request")},
    delivered <- ghost.delivered, exits <- ghost.exits

GhostInit == ghost = [delivered |-> {}, exits |-> {}]

GhostNext ==
    LET p == last'.by
        old == state[p]
        new == state'[p]
        place == [epoch |-> old.epoch, base |-> Base(old), index |-> Len(old.log)]
        how == CASE last'.action = "Commit" -> "commit" [] last'.action = "CatchUp" -> "catch-up" [] OTHER -> Phase(old)
    IN ghost' =
        CASE new.log # old.log ->
                [ghost EXCEPT !.delivered = @ \cup {[by |-> p, request |-> new.log[Len(new.log)], how |-> how] @@ place}]
          [] Phase(old) = "part 2" /\ Phase(new) = "part 3" -> [ghost EXCEPT !.exits = @ \cup {place}]
          [] OTHER -> ghost

Linked ==
    /\ {<<d.by, d.index + 1, d.request>> : d \in ghost.delivered}
          = UNION {{<<p, k, state[p].log[k]>> : k \in DOMAIN state[p].log} : p \in Correct}
    /\ {<<d.epoch, d.index - d.base>> : d \in {d \in ghost.delivered : d.how = "commit"}} = history.committed
=============================================================================
