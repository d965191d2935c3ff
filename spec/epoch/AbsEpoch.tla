------------------------------ MODULE AbsEpoch ------------------------------
(***************************************************************************)
(* Module Epoch for any number of parties, requests and epochs, and any    *)
(* window. A quorum of n - t is known only by its correct members, and of  *)
(* t + 1 parties only that one is correct.                                 *)
(*                                                                         *)
(* What serves liveness or fairness alone is left out: a leader may bind   *)
(* anything, a party may turn pessimistic at any time, and Part 3 may      *)
(* agree on any set of requests. Requests are numbers, so that it can sort *)
(* them.                                                                   *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS
    Node,       \* the correct parties
    Group,      \* the sets of parties
    Quorums,
    IsIn(_, _), \* a correct party in a group
    WinSize,
    Indices     \* the places in a log: Nat, or any other set

VARIABLES
    epoch, phase, w,
    base,       \* base[p]: the length of p's log when it entered its epoch
    delivered,  \* the entries of all logs, each with how it got there
    ones, twos, \* the 1-bindings and the 2-bindings
    reports,    \* the statements of Part 1
    marks,      \* the watermarks that are agreed
    outcomes,   \* the decisions of Part 2
    closed,     \* the epochs whose Part 3 is decided,
    agreed,     \* and the requests in those decisions
    committed,  \* history: the slots that someone has committed optimistically
    exits,      \* history: where parties have left Part 2
    entries     \* history: with what lengths they have entered epochs

messages == <<ones, twos, reports>>
decisions == <<marks, outcomes, closed, agreed>>
vars == <<epoch, phase, w, base, delivered, messages, decisions, committed, exits, entries>>

Binding == [by : Node, epoch : Int, slot : Int, request : Int]

ProtocolTypes ==
    /\ Quorums \subseteq Group /\ WinSize \in Int /\ Indices \subseteq Int
    /\ \A p \in Node, Q \in Group : IsIn(p, Q) \in BOOLEAN
    /\ epoch \in [Node -> Nat] /\ w \in [Node -> Nat] /\ base \in [Node -> Nat]
    /\ phase \in [Node -> {"optimistic", "part 1", "part 2", "part 3"}]
    /\ delivered \subseteq [by : Node, epoch : Int, base : Int, index : Int, request : Int,
                            how : {"commit", "catch-up", "part 2", "part 3"}]
    /\ ones \subseteq Binding /\ twos \subseteq Binding
    /\ reports \subseteq [by : Node, epoch : Int, slot : Int]
    /\ marks \subseteq [epoch : Int, slot : Int]
    /\ outcomes \subseteq [epoch : Int, slot : Int, isEmpty : BOOLEAN, request : Int]
    /\ closed \subseteq Int /\ agreed \subseteq [epoch : Int, request : Int]
    /\ committed \subseteq [epoch : Int, slot : Int]
    /\ exits \subseteq [epoch : Int, base : Int, index : Int]
    /\ entries \subseteq [epoch : Int, base : Int]

WindowIsOpen == WinSize >= 1
ASSUME WindowIsOpen

(* From module QuorumProof, if at most t < n / 3 are faulty. *)
EpochQuorumsShareCorrect == \A P, Q \in Quorums : \E p \in Node : IsIn(p, P) /\ IsIn(p, Q)
ASSUME EpochQuorumsShareCorrect

Init ==
    /\ epoch = [p \in Node |-> 0] /\ phase = [p \in Node |-> "optimistic"]
    /\ w = [p \in Node |-> 0] /\ base = [p \in Node |-> 0]
    /\ delivered = {} /\ ones = {} /\ twos = {} /\ reports = {}
    /\ marks = {} /\ outcomes = {} /\ closed = {} /\ agreed = {}
    /\ committed = {} /\ exits = {} /\ entries = {[epoch |-> 0, base |-> 0]}

HasQuorum(parties) == \E Q \in Quorums : \A p \in Node : IsIn(p, Q) => p \in parties

HasEchoQuorum(parties) == HasQuorum(parties)
HasCommitQuorum(parties) == HasQuorum(parties)
HasWatermarkQuorum(parties) == HasQuorum(parties)
HasWeakQuorum(parties) == HasQuorum(parties)

Bound(p, e, slot, m) == [by |-> p, epoch |-> e, slot |-> slot, request |-> m]
Binders(bindings, e, slot, m) == {p \in Node : Bound(p, e, slot, m) \in bindings}

Length(p) == base[p] + w[p]
Has(p, m) == \E d \in delivered : d.by = p /\ d.request = m

Delivers(p, m, how) ==
    /\ Length(p) \in Indices
    /\ delivered' = delivered \cup
          {[by |-> p, epoch |-> epoch[p], base |-> base[p], index |-> Length(p), request |-> m, how |-> how]}
    /\ w' = [w EXCEPT ![p] = @ + 1]
    /\ UNCHANGED <<epoch, phase, base, messages, decisions, exits, entries>>

-----------------------------------------------------------------------------
(* Figure 1. *)

InWindow(p, slot) == slot < w[p] + WinSize

MayBind(b, earlier) ==
    /\ phase[b.by] = "optimistic" /\ b.epoch = epoch[b.by] /\ InWindow(b.by, b.slot)
    /\ \A a \in earlier : ~(a.by = b.by /\ a.epoch = b.epoch /\ a.slot = b.slot)

OneBind(b) ==
    /\ MayBind(b, ones) /\ ones' = ones \cup {b}
    /\ UNCHANGED <<epoch, phase, w, base, delivered, twos, reports, decisions, committed, exits, entries>>

TwoBind(b) ==
    /\ MayBind(b, twos) /\ twos' = twos \cup {b}
    /\ HasEchoQuorum(Binders(ones, b.epoch, b.slot, b.request)) \/ Binders(twos, b.epoch, b.slot, b.request) # {}
    /\ UNCHANGED <<epoch, phase, w, base, delivered, ones, reports, decisions, committed, exits, entries>>

Commit(p, m) ==
    /\ phase[p] = "optimistic" /\ ~Has(p, m) /\ HasCommitQuorum(Binders(twos, epoch[p], w[p], m))
    /\ Delivers(p, m, "commit") /\ committed' = committed \cup {[epoch |-> epoch[p], slot |-> w[p]]}

GoPessimistic(p) ==
    /\ phase[p] = "optimistic" /\ phase' = [phase EXCEPT ![p] = "part 1"]
    /\ UNCHANGED <<epoch, w, base, delivered, messages, decisions, committed, exits, entries>>

-----------------------------------------------------------------------------
(* Figure 2. An agreement decides once, on any value that is valid. *)

SendWatermark(p) ==
    /\ phase[p] = "part 1" /\ reports' = reports \cup {[by |-> p, epoch |-> epoch[p], slot |-> w[p] - 1]}
    /\ UNCHANGED <<epoch, phase, w, base, delivered, ones, twos, decisions, committed, exits, entries>>

HasStrongSet(e, slot) == slot <= -1 \/ \E b \in twos : b.epoch = e /\ b.slot >= slot

(* The watermark is a window below the highest of a quorum's statements. *)
DecideWatermark(p, k) ==
    LET top == k.slot + WinSize
        stated == {r \in reports : r.epoch = k.epoch /\ r.slot <= top}
    IN /\ phase[p] = "part 1" /\ k.epoch = epoch[p] /\ \A other \in marks : other.epoch = k.epoch => other = k
       /\ HasWatermarkQuorum({r.by : r \in stated})
       /\ HasStrongSet(k.epoch, top) \/ \E r \in stated : r.slot = top
       /\ marks' = marks \cup {k} /\ phase' = [phase EXCEPT ![p] = "part 2"]
       /\ UNCHANGED <<epoch, w, base, delivered, messages, outcomes, closed, agreed, committed, exits, entries>>

CatchUp(p, m) ==
    /\ phase[p] = "part 2" /\ \E k \in marks : k.epoch = epoch[p] /\ w[p] <= k.slot
    /\ Binders(twos, epoch[p], w[p], m) # {}
    /\ Delivers(p, m, "catch-up") /\ UNCHANGED committed

FirstInDoubt(mark) == IF mark < 0 THEN 0 ELSE mark + 1
LastInDoubt(mark) == mark + 2 * WinSize

HasLeft(p, e) == epoch[p] > e \/ (epoch[p] = e /\ phase[p] # "optimistic")

(* Those whose statement on the slot, which is their 2-binding or nothing, fits the outcome. *)
Consenting(o) ==
    {p \in Node : HasLeft(p, o.epoch) /\ \A b \in twos :
                     b.by = p /\ b.epoch = o.epoch /\ b.slot = o.slot => ~o.isEmpty /\ b.request = o.request}

DecideSlot(o) ==
    /\ \E k \in marks : k.epoch = o.epoch /\ FirstInDoubt(k.slot) <= o.slot /\ o.slot <= LastInDoubt(k.slot)
    /\ \A other \in outcomes : other.epoch = o.epoch /\ other.slot = o.slot => other = o
    /\ HasWeakQuorum(Consenting(o))
    /\ outcomes' = outcomes \cup {o}
    /\ UNCHANGED <<epoch, phase, w, base, delivered, messages, marks, closed, agreed, committed, exits, entries>>

(* A party catches up first, and then goes slot by slot, so it is never at one above w. *)
HasReached(p, slot) == slot <= w[p]
MayBeAt(p, slot) == phase[p] = "part 2" /\ HasReached(p, slot) /\ (slot >= 0 => base[p] + slot \in Indices)

Adopt(p, o) ==
    /\ o.epoch = epoch[p] /\ MayBeAt(p, o.slot) /\ ~o.isEmpty /\ ~Has(p, o.request)
    /\ Delivers(p, o.request, "part 2") /\ UNCHANGED committed

EndsPartTwo(p, k, slot) ==
    /\ k.epoch = epoch[p] /\ MayBeAt(p, slot) /\ FirstInDoubt(k.slot) <= slot
    /\ \/ slot > LastInDoubt(k.slot)
       \/ \E o \in outcomes : o.epoch = epoch[p] /\ o.slot = slot /\ (o.isEmpty \/ (slot >= w[p] /\ Has(p, o.request)))

DecideQueues(p, more) ==
    /\ \E k \in marks : \E slot \in k.slot..LastInDoubt(k.slot) + 1 : EndsPartTwo(p, k, slot)
    /\ agreed \subseteq more /\ \A a \in more \ agreed : a.epoch = epoch[p] /\ epoch[p] \notin closed
    /\ agreed' = more /\ closed' = closed \cup {epoch[p]} /\ phase' = [phase EXCEPT ![p] = "part 3"]
    /\ exits' = exits \cup {[epoch |-> epoch[p], base |-> base[p], index |-> Length(p)]}
    /\ UNCHANGED <<epoch, w, base, delivered, messages, marks, outcomes, committed, entries>>

DeliverQueued(p, a) ==
    /\ phase[p] = "part 3" /\ a.epoch = epoch[p] /\ ~Has(p, a.request)
    /\ \A other \in agreed : other.epoch = a.epoch /\ other.request < a.request => Has(p, other.request)
    /\ Delivers(p, a.request, "part 3") /\ UNCHANGED committed

NextEpoch(p) ==
    /\ phase[p] = "part 3" /\ \A a \in agreed : a.epoch = epoch[p] => Has(p, a.request)
    /\ epoch' = [epoch EXCEPT ![p] = @ + 1] /\ phase' = [phase EXCEPT ![p] = "optimistic"]
    /\ base' = [base EXCEPT ![p] = Length(p)] /\ w' = [w EXCEPT ![p] = 0]
    /\ entries' = entries \cup {[epoch |-> epoch[p] + 1, base |-> Length(p)]}
    /\ UNCHANGED <<delivered, messages, decisions, committed, exits>>

Next ==
    \/ \E b \in ones' : OneBind(b)
    \/ \E b \in twos' : TwoBind(b)
    \/ \E o \in outcomes' : DecideSlot(o)
    \/ \E p \in Node :
          \/ GoPessimistic(p) \/ SendWatermark(p) \/ NextEpoch(p)
          \/ \E m \in {d.request : d \in delivered'} : Commit(p, m) \/ CatchUp(p, m)
          \/ \E k \in marks' : DecideWatermark(p, k)
          \/ \E o \in outcomes : Adopt(p, o)
          \/ \E more \in {agreed'} : DecideQueues(p, more)
          \/ \E a \in agreed : DeliverQueued(p, a)

Spec == Init /\ [][Next]_vars
=============================================================================
