---------------------------- MODULE MvbaAdversary ---------------------------
(***************************************************************************)
(* All that a faulty party can sign: any value, valid or not, with any     *)
(* certificate and any releases. It knows no rule. Each certificate and    *)
(* release has as many signatures as there are, up to the n - t that fit.  *)
(***************************************************************************)
EXTENDS MvbaProperties

CONSTANT Invalid \* the values that fail the validity predicate

Values == Valid \cup Invalid
Rounds == {"lock", "finish"}

Capped(size) == IF size < N - T THEN size ELSE N - T

Assembled(views) ==
    {Certificate(view, origin, value, round, Capped(Endorsers(view, origin, value, round))) :
        view \in views, origin \in Proc, value \in Values, round \in Rounds}

ReleaseLists(view) ==
    UNION {[1..k -> {Release(earlier, Capped(Releasers(earlier))) : earlier \in 1..view - 1}] : k \in 0..view - 1}

(* `certificates` is Assembled(1..view), which is costly. *)
Forged(p, type, view, certificates) ==
    CASE type = "propose" ->
            {Proposal(f, view, value, lock, releases) :
                f \in Faulty, value \in Values, lock \in {{}} \cup {{c} : c \in certificates}, releases \in ReleaseLists(view)}
      [] type = "endorse" ->
            {Endorsement(f, view, p, value, round) : f \in Faulty, value \in Values, round \in Rounds}
      [] type \in {"toss", "no"} -> {Plain(type, f, view) : f \in Faulty}
      [] OTHER -> {Certified(type, f, c) : f \in Faulty, c \in {c \in certificates : c.view = view \/ type = "decide"}}

(* The first party proposes one value, and the others another. *)
OneAgainstAll(p) == IF p = 1 THEN {"a"} ELSE {"b"}

AnyLeader(view) == Proc
NoInboxes(p) == {}
=============================================================================
