--------------------------- MODULE ReplayClosedBox --------------------------
(* Samples behaviours for replay. The faulty make up their entries as they go. *)
EXTENDS ClosedBoxSteps, Replaying

Existing == UNION {Own(p) \cup Entries(seen[p]) : p \in Correct}
Of(q) == {entry \in Existing : entry.by = q}
WithPast(entry) == {Entry(entry.by, past) : past \in Prefixes(entry.steps) \ {<<>>}}

(* A request, what an entry has sent, or a vote that a correct replica will never cast. *)
SomeInput(how) ==
    IF how <= 2 \/ Existing = {} THEN [from |-> 0, messages |-> {RandomElement(Requests)}]
    ELSE IF how <= 7 THEN RandomElement({[from |-> entry.by, messages |-> LastStep(entry).outputs] : entry \in Existing})
    ELSE RandomElement(UNION {{[from |-> q, messages |-> {<<"vote", value>>}] : value \in Requests \ inputs[q][1].messages} : q \in Correct})

(***************************************************************************)
(* The Java names a source by its hash, and ClosedBox by what it has sent. *)
(* So that these agree, no two entries of one signer send the same.        *)
(***************************************************************************)
ForgesOr(p, q, Otherwise) ==
    \E past \in {IF Of(q) = {} \/ RandomElement(1..4) = 1 THEN <<>> ELSE RandomElement(Of(q)).steps} :
    \E one \in {SomeInput(RandomElement(1..IF past = <<>> THEN 3 ELSE 8))}, two \in {SomeInput(RandomElement(1..8))} :
    \E given \in {RandomElement({<<one>>, <<one, two>>})} :
    \E outputs \in {IF RandomElement(1..6) = 1 THEN RandomElement(AtMostOne(Messages))
                    ELSE OutputsAfter(q, InputsOf(past) \o given, Len(InputsOf(past)))} :
        IF \E entry \in Of(q) : LastStep(entry).outputs = outputs THEN Otherwise
        ELSE Receive(p, Entry(q, Append(past, [inputs |-> given, outputs |-> outputs])))

Accuses(p) ==
    \E a \in {RandomElement(Existing)} : \E b \in {RandomElement(Of(a.by))} : Accuse(p, WithPast(a) \cup WithPast(b))

GoesOn(p, how) ==
    \E news \in {Existing \ (Own(p) \cup Entries(seen[p]))} :
        IF HasUnsent(p) /\ (how % 2 = 0 \/ Existing = {}) THEN Locally(Send(p))
        ELSE IF news # {} /\ how < 9 THEN \E entry \in {RandomElement(news)} : Receive(p, entry)
        ELSE Accuses(p)

Sampled ==
    \E idle \in {{p \in Correct : inputs[p] = <<>>}}, how \in {RandomElement(1..10)} :
        IF idle # {} THEN \E request \in Requests : Locally(Submit(Min(idle), request))
        ELSE ExaminesOr(last.by,
                 \E p \in {RandomElement(Correct)}, q \in {RandomElement(Faulty)} :
                     IF RandomElement(1..2) = 1 THEN ForgesOr(p, q, GoesOn(p, how)) ELSE GoesOn(p, how))

RecordedInit == Start /\ NothingRecorded

RecordedNext ==
    RecordUntil(Sampled, Shown', UNCHANGED stepVars, [parties |-> N, slots |-> Slots], slot >= Slots /\ Due(last.by) = <<>>, TRUE)
=============================================================================
