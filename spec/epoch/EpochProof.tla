----------------------------- MODULE EpochProof -----------------------------
(* Lemmas 1, 5 and 7 of Kursawe and Shoup, and total order through any number of epochs, for the repaired rules. *)
EXTENDS AbsEpoch

Types == ProtocolTypes

TypedSpec == Spec /\ []Types

Slot(d) == d.index - d.base

-----------------------------------------------------------------------------
(* The bindings. *)

OneBindingEach == \A a, b \in ones : a.by = b.by /\ a.epoch = b.epoch /\ a.slot = b.slot => a.request = b.request

BindingsHaveEchoes == \A b \in twos : HasQuorum(Binders(ones, b.epoch, b.slot, b.request))

BindingsAgree == \A a, b \in twos : a.epoch = b.epoch /\ a.slot = b.slot => a.request = b.request

BindingsAreInWindow ==
    \A b \in twos : b.epoch <= epoch[b.by] /\ (b.epoch = epoch[b.by] => b.slot < w[b.by] + WinSize)

CommitsHaveQuorums == \A d \in delivered : d.how = "commit" => HasQuorum(Binders(twos, d.epoch, Slot(d), d.request))

-----------------------------------------------------------------------------
(* The watermark. *)

IsCommitted(e, slot) == slot >= 0 => [epoch |-> e, slot |-> slot] \in committed

CommitsAreInOrder ==
    /\ \A c \in committed, slot \in Int : slot <= c.slot => IsCommitted(c.epoch, slot)
    /\ \A p \in Node : phase[p] \in {"optimistic", "part 1"} => IsCommitted(epoch[p], w[p] - 1)
    /\ \A b \in twos : IsCommitted(b.epoch, b.slot - WinSize)
    /\ \A r \in reports : IsCommitted(r.epoch, r.slot)

MarksAreCommitted == \A k \in marks : IsCommitted(k.epoch, k.slot)

(* For good, since it binds no more in that epoch. *)
HasBoundUpTo(p, e, slot) == HasLeft(p, e) /\ \A b \in twos : b.by = p /\ b.epoch = e => b.slot <= slot

ReportsAreFinal == \A r \in reports : HasBoundUpTo(r.by, r.epoch, r.slot + WinSize)

MarksHaveQuorums == \A k \in marks : HasQuorum({p \in Node : HasBoundUpTo(p, k.epoch, k.slot + 2 * WinSize)})

MarksCoverCommits ==
    \A k \in marks, d \in delivered : d.how = "commit" /\ d.epoch = k.epoch => Slot(d) <= k.slot + 2 * WinSize

-----------------------------------------------------------------------------
(* Part 2 keeps what was committed. *)

DecisionsAreUnique ==
    /\ \A a, b \in marks : a.epoch = b.epoch => a = b
    /\ \A a, b \in outcomes : a.epoch = b.epoch /\ a.slot = b.slot => a = b

OutcomesAreInDoubt ==
    \A o \in outcomes : o.slot >= 0 /\ \E k \in marks : k.epoch = o.epoch /\ k.slot < o.slot /\ o.slot <= k.slot + 2 * WinSize

OutcomesHaveQuorums == \A o \in outcomes : HasQuorum(Consenting(o))

OutcomesKeepCommits ==
    \A o \in outcomes, d \in delivered :
        d.how = "commit" /\ d.epoch = o.epoch /\ Slot(d) = o.slot => ~o.isEmpty /\ o.request = d.request

-----------------------------------------------------------------------------
(* The logs. *)

DeliveriesAreBehind ==
    \A d \in delivered :
        /\ d.index \in Indices /\ 0 <= d.base /\ d.base <= d.index /\ d.index < Length(d.by)
        /\ [epoch |-> d.epoch, base |-> d.base] \in entries /\ d.epoch <= epoch[d.by]
        /\ d.epoch = epoch[d.by] /\ d.how = "part 3" => phase[d.by] = "part 3"

LogsHaveNoGaps ==
    \A p \in Node :
        /\ Length(p) > 0 => Length(p) - 1 \in Indices
        /\ \A i \in Indices : 0 <= i /\ i < Length(p) => \E d \in delivered : d.by = p /\ d.index = i

OnlyCatchUpRepeats == \A a, b \in delivered : a.by = b.by /\ a.request = b.request /\ a.index < b.index => b.how = "catch-up"

IsBefore(m, index) == \E d \in delivered : d.request = m /\ d.index < index

DeliveriesHaveReasons ==
    \A d \in delivered :
        /\ d.how \in {"commit", "catch-up"} => Binders(twos, d.epoch, Slot(d), d.request) # {}
        /\ d.how = "catch-up" => \E k \in marks : k.epoch = d.epoch /\ Slot(d) <= k.slot
        /\ d.how = "part 2" => [epoch |-> d.epoch, slot |-> Slot(d), isEmpty |-> FALSE, request |-> d.request] \in outcomes
        /\ d.how = "part 3" => [epoch |-> d.epoch, request |-> d.request] \in agreed

QueuesAreInOrder ==
    \A d \in delivered, a \in agreed :
        d.how = "part 3" /\ a.epoch = d.epoch /\ a.request < d.request => IsBefore(a.request, d.index)

LogsAgree == \A a, b \in delivered : a.index = b.index => a.request = b.request

-----------------------------------------------------------------------------
(* All leave Part 2 at the same slot, which nobody has filled or will. *)

ExitsHaveReasons ==
    \A x \in exits :
        /\ [epoch |-> x.epoch, base |-> x.base] \in entries /\ x.epoch \in closed /\ x.index \in Indices /\ x.base <= x.index
        /\ \E k \in marks :
              /\ k.epoch = x.epoch /\ k.slot < Slot(x)
              /\ \/ Slot(x) > k.slot + 2 * WinSize
                 \/ \E o \in outcomes : o.epoch = x.epoch /\ o.slot = Slot(x) /\ (o.isEmpty \/ IsBefore(o.request, x.index))

ExitsDivideDeliveries == \A x \in exits, d \in delivered : d.epoch = x.epoch => (d.how = "part 3" <=> d.index >= x.index)

ExitsDivideParties ==
    \A x \in exits, p \in Node : epoch[p] = x.epoch => IF phase[p] = "part 3" THEN Length(p) >= x.index ELSE Length(p) <= x.index

ExitsAreReached == \A x \in exits : x.index = x.base \/ \E d \in delivered : d.epoch = x.epoch /\ d.index = x.index - 1

ExitsAgree == \A x, y \in exits : x.epoch = y.epoch => x.index = y.index

ClosedHaveExits ==
    /\ \A e \in closed : \E x \in exits : x.epoch = e
    /\ \A a \in agreed : a.epoch \in closed
    /\ \A p \in Node : phase[p] = "part 3" => epoch[p] \in closed

-----------------------------------------------------------------------------
(* All enter an epoch with the same log. *)

PartiesHaveEntered == \A p \in Node : [epoch |-> epoch[p], base |-> base[p]] \in entries

EarlierEpochsAreClosed ==
    \A n \in entries :
        /\ n.epoch >= 0 /\ n.base >= 0
        /\ \A e \in Nat : e < n.epoch => e \in closed
        /\ \A p \in Node : epoch[p] < n.epoch => epoch[p] \in closed

EntriesGrow == \A a, b \in entries : a.epoch <= b.epoch => a.base <= b.base

EntriesAreComplete == \A n \in entries, a \in agreed : a.epoch < n.epoch => IsBefore(a.request, n.base)

EntriesAreAhead ==
    \A n \in entries :
        /\ \A d \in delivered : d.epoch < n.epoch => d.index < n.base
        /\ \A x \in exits : x.epoch < n.epoch => x.index <= n.base

EntriesAreReached ==
    \A n \in entries : n.base = 0 \/ \E d \in delivered : d.epoch < n.epoch /\ d.index = n.base - 1

Inv ==
    /\ BindingsAgree /\ MarksAreCommitted /\ MarksCoverCommits /\ OutcomesKeepCommits
    /\ OneBindingEach /\ BindingsHaveEchoes /\ BindingsAreInWindow /\ CommitsHaveQuorums
    /\ CommitsAreInOrder /\ ReportsAreFinal /\ MarksHaveQuorums
    /\ DecisionsAreUnique /\ OutcomesAreInDoubt /\ OutcomesHaveQuorums
    /\ DeliveriesAreBehind /\ LogsHaveNoGaps /\ OnlyCatchUpRepeats /\ DeliveriesHaveReasons /\ QueuesAreInOrder
    /\ ExitsHaveReasons /\ ExitsDivideDeliveries /\ ExitsAreReached /\ ExitsAgree /\ ExitsDivideParties /\ ClosedHaveExits
    /\ PartiesHaveEntered /\ EarlierEpochsAreClosed /\ EntriesAreComplete /\ EntriesAreAhead /\ EntriesAreReached
    /\ EntriesGrow /\ LogsAgree

(* What the harder clauses rest on. *)
BindingsAgreeNeeds == OneBindingEach /\ BindingsHaveEchoes
MarksCoverCommitsNeeds == CommitsHaveQuorums /\ MarksHaveQuorums /\ ReportsAreFinal
OutcomesKeepCommitsNeeds == CommitsHaveQuorums /\ OutcomesHaveQuorums

OfLogs == DeliveriesAreBehind /\ LogsHaveNoGaps /\ OnlyCatchUpRepeats /\ LogsAgree /\ PartiesHaveEntered /\ EntriesGrow /\ EntriesAreAhead
OfPartTwo == DecisionsAreUnique /\ OutcomesAreInDoubt /\ DeliveriesHaveReasons /\ MarksCoverCommits' /\ OutcomesKeepCommits'
OfExits == ExitsDivideParties /\ ExitsDivideDeliveries /\ ExitsAgree /\ ClosedHaveExits

LogsHaveNoGapsNeeds == LogsHaveNoGaps
DeliveriesHaveReasonsNeeds == OfLogs /\ OfPartTwo
ExitsHaveReasonsNeeds == OfLogs /\ OfPartTwo
ExitsDivideDeliveriesNeeds == OfLogs /\ OfPartTwo /\ OfExits /\ ExitsHaveReasons'
ExitsAreReachedNeeds == OfLogs
ExitsAgreeNeeds == ExitsDivideDeliveries' /\ ExitsAreReached /\ OfLogs /\ OfExits /\ ExitsHaveReasons'
ExitsDividePartiesNeeds ==
    OfLogs /\ OfExits /\ EarlierEpochsAreClosed /\ DeliveriesAreBehind' /\ LogsHaveNoGaps' /\ ExitsDivideDeliveries' /\ ExitsAgree' /\ ExitsHaveReasons'
EarlierEpochsAreClosedNeeds == PartiesHaveEntered /\ ClosedHaveExits
EntriesAreAheadNeeds ==
    /\ OfLogs /\ ExitsDivideParties /\ ExitsDivideDeliveries' /\ ClosedHaveExits
    /\ DeliveriesHaveReasons /\ EntriesAreComplete /\ EarlierEpochsAreClosed
EntriesGrowNeeds == EntriesAreAhead' /\ EntriesAreReached' /\ EarlierEpochsAreClosed'
EntriesAreReachedNeeds == DeliveriesAreBehind /\ LogsHaveNoGaps
LogsAgreeNeeds ==
    /\ BindingsAgree /\ DecisionsAreUnique /\ OutcomesAreInDoubt /\ EntriesGrow /\ ClosedHaveExits /\ OutcomesKeepCommits'
    /\ DeliveriesAreBehind' /\ LogsHaveNoGaps /\ OnlyCatchUpRepeats /\ DeliveriesHaveReasons' /\ QueuesAreInOrder'
    /\ ExitsDivideDeliveries' /\ EntriesAreAhead'

-----------------------------------------------------------------------------
THEOREM UniqueBinding == TypedSpec => []BindingsAgree
THEOREM WatermarkReached == TypedSpec => []MarksAreCommitted
THEOREM WatermarkCovers == TypedSpec => []MarksCoverCommits
THEOREM TotalOrder == TypedSpec => []LogsAgree
THEOREM SameLogOnEntry == TypedSpec => [](\A a, b \in entries : a.epoch = b.epoch => a.base = b.base)
=============================================================================
