------------------------------ MODULE MvbaRules -----------------------------
(***************************************************************************)
(* What one party does in the validated agreement, as functions on its     *)
(* local state s. The protocol is sMVBA (Guo, Lu, Lu, Tang, Xu and Zhang,  *)
(* "Speeding Dumbo") with one round of votes. The steps are numbered as in *)
(* docs/epoch.md, and the operators are named as in the Java's Mvba.       *)
(*                                                                         *)
(* A certificate or a release says what was signed, and in `size` by how   *)
(* many parties. Module Mvba says which of them can exist.                 *)
(***************************************************************************)
EXTENDS Integers, Sequences, FiniteSets

CONSTANTS
    N, T,
    Valid \* the values that pass the external validity predicate

VARIABLE coin \* the leader of each view so far; a party reads it only with enough shares

Proc == 1..N

Certificate(view, origin, value, round, size) ==
    [view |-> view, origin |-> origin, value |-> value, round |-> round, size |-> size]

Release(view, size) == [view |-> view, size |-> size]

(* `lock` has at most one certificate. *)
Proposal(from, view, value, lock, releases) ==
    [type |-> "propose", from |-> from, view |-> view, value |-> value, lock |-> lock, releases |-> releases]

Endorsement(from, view, origin, value, round) ==
    [type |-> "endorse", from |-> from, view |-> view, origin |-> origin, value |-> value, round |-> round]

(* The types "lock", "finish", "yes" and "decide". *)
Certified(type, from, c) == [type |-> type, from |-> from, view |-> c.view, certificate |-> c]

(* The types "toss" and "no". *)
Plain(type, from, view) == [type |-> type, from |-> from, view |-> view]

IsFor(m, p) == m.type = "endorse" => m.origin = p

(* A party keeps one message of each kind from each sender. *)
Kind(m) == CASE m.type = "endorse" -> <<m.type, m.round>>
             [] m.type \in {"yes", "no"} -> <<"vote">>
             [] OTHER -> <<m.type>>

NotStarted == [view |-> 0, own |-> <<>>, elected |-> FALSE, heard |-> {}, decision |-> {}, out |-> {}]

Heard(s, type) == {m \in s.heard : m.type = type}
Count(s, kind) == Cardinality({m \in s.heard : Kind(m) = kind})
Has(s, kind, from) == \E m \in s.heard : m.from = from /\ Kind(m) = kind
Certificates(s, type) == {m.certificate : m \in Heard(s, type)}

-----------------------------------------------------------------------------
(* Which messages a party takes in. *)

SignatureQuorum == N - T
FinishQuorum == N - T
ShareSupport == T + 1
ShareQuorum == N - T
ReleaseQuorum == N - T

Certifies(c, round) == c.round = round /\ c.size >= SignatureQuorum

KnowsLeader(s, view) == view < s.view \/ (view = s.view /\ s.elected)

IsOfLeader(s, c) == KnowsLeader(s, c.view) /\ c.origin = coin[c.view]

(* Step 3: a party that has voted signs nothing more of that view. *)
IsEndorsing(s) == ~s.elected

IsAdmissible(value) == value \in Valid

(* Step 4: n - t No votes for each view after `since`. *)
AreReleases(releases, since, view) ==
    /\ Len(releases) = view - since - 1
    /\ \A k \in DOMAIN releases : releases[k].view = since + k /\ releases[k].size >= ReleaseQuorum

IsJustified(s, m) ==
    /\ \A c \in m.lock : IsOfLeader(s, c) /\ c.value = m.value /\ Certifies(c, "lock")
    /\ AreReleases(m.releases, IF m.lock = {} THEN 0 ELSE (CHOOSE c \in m.lock : TRUE).view, m.view)

IsOwnCertificate(m) == m.certificate.origin = m.from /\ Certifies(m.certificate, m.type)

(* A decision may overtake the shares that show it to be the leader's. *)
KeepsEarlyDecision(s) == ~s.elected

IsWellFounded(p, s, m) ==
    CASE m.type = "propose" -> IsEndorsing(s) /\ IsJustified(s, m) /\ IsAdmissible(m.value)
      [] m.type = "endorse" -> m.origin = p /\ m.value = s.own.value /\ Count(s, Kind(m)) < SignatureQuorum
      [] m.type = "lock" -> IsEndorsing(s) /\ IsOwnCertificate(m)
      [] m.type = "finish" -> IsOwnCertificate(m)
      [] m.type = "toss" -> ~s.elected
      [] m.type = "yes" -> Certifies(m.certificate, "lock")
      [] m.type = "no" -> TRUE
      [] m.type = "decide" -> KeepsEarlyDecision(s) /\ Certifies(m.certificate, "finish")

Keeps(p, s, m) == m.view = s.view /\ ~Has(s, Kind(m), m.from) /\ IsWellFounded(p, s, m)

(* Step 3, also for a view that the party has left. *)
IsDecisive(s, m) == m.type = "decide" /\ IsOfLeader(s, m.certificate) /\ Certifies(m.certificate, "finish")

-----------------------------------------------------------------------------
(* What follows. `out` gathers what the party sends. It hears itself at once. *)

RECURSIVE Hear(_, _, _)

Send(p, s, m) ==
    LET sending == [s EXCEPT !.out = @ \cup {m}] IN IF IsFor(m, p) THEN Hear(p, sending, m) ELSE sending

(* Step 1. *)
Enter(p, s, value, lock, releases) ==
    LET own == Proposal(p, s.view + 1, value, lock, releases)
    IN Send(p, [s EXCEPT !.view = own.view, !.own = own, !.elected = FALSE, !.heard = {}], own)

Endorse(p, s, origin, value, round) == Send(p, s, Endorsement(p, s.view, origin, value, round))

CertifyIfDue(p, s, round) ==
    LET size == Count(s, <<"endorse", round>>)
    IN IF size >= SignatureQuorum
       THEN Send(p, s, Certified(round, p, Certificate(s.view, p, s.own.value, round, size))) ELSE s

(* Step 2. With t + 1 shares about, a correct party has seen its quorum. *)
IsShareDue(s) == Count(s, <<"finish">>) >= FinishQuorum \/ Count(s, <<"toss">>) >= ShareSupport

ShareIfDue(p, s) == IF IsShareDue(s) /\ ~Has(s, <<"toss">>, p) THEN Send(p, s, Plain("toss", p, s.view)) ELSE s

(* Step 3. *)
Decide(p, s, c) == Send(p, [s EXCEPT !.decision = {c.value}], Certified("decide", p, c))

OfLeader(s, certificates) == {c \in certificates : IsOfLeader(s, c)}

HeldFinishes(s) == OfLeader(s, Certificates(s, "finish") \cup Certificates(s, "decide"))

DecideOr(p, s, otherwise) == IF HeldFinishes(s) = {} THEN otherwise ELSE Decide(p, s, CHOOSE c \in HeldFinishes(s) : TRUE)

Vote(p, s) ==
    LET locks == OfLeader(s, Certificates(s, "lock"))
    IN Send(p, s, IF locks = {} THEN Plain("no", p, s.view) ELSE Certified("yes", p, CHOOSE c \in locks : TRUE))

ElectIfDue(p, s) ==
    IF ~s.elected /\ Count(s, <<"toss">>) >= ShareQuorum
    THEN LET elected == [s EXCEPT !.elected = TRUE] IN DecideOr(p, elected, Vote(p, elected))
    ELSE s

(* Step 4. Any lock of the leader justifies the next view, so that needs no quorum of votes. *)
EnterReleased(p, s) == Enter(p, s, s.own.value, s.own.lock, Append(s.own.releases, Release(s.view, ReleaseQuorum)))

AdvanceIfDue(p, s) ==
    LET locks == OfLeader(s, Certificates(s, "yes"))
        lock == CHOOSE c \in locks : TRUE
    IN IF locks # {} THEN Enter(p, s, lock.value, {lock}, <<>>)
       ELSE IF s.elected /\ Cardinality(Heard(s, "no")) >= ReleaseQuorum THEN EnterReleased(p, s)
       ELSE s

React(p, s, m) ==
    CASE m.type = "propose" -> Endorse(p, s, m.from, m.value, "lock")
      [] m.type = "endorse" -> CertifyIfDue(p, s, m.round)
      [] m.type = "lock" -> Endorse(p, s, m.from, m.certificate.value, "finish")
      [] m.type = "finish" -> DecideOr(p, s, ShareIfDue(p, s))
      [] m.type = "toss" -> ElectIfDue(p, ShareIfDue(p, s))
      [] m.type \in {"yes", "no"} -> AdvanceIfDue(p, s)
      [] m.type = "decide" -> s

Hear(p, s, m) ==
    IF s.decision # {} THEN s
    ELSE IF IsDecisive(s, m) THEN Decide(p, s, m.certificate)
    ELSE IF Keeps(p, s, m) THEN CHOOSE next \in {React(p, kept, m) : kept \in {[s EXCEPT !.heard = @ \cup {m}]}} : TRUE
    ELSE s
=============================================================================
