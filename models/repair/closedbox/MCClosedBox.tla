----------------------------- MODULE MCClosedBox ----------------------------
(***************************************************************************)
(* A small machine for the detector. It votes for its first request, and   *)
(* decides what n - f have voted for. That is safe with at most f faulty.  *)
(***************************************************************************)
EXTENDS ClosedBox, Coverage

Requested(given) == {k \in DOMAIN given : given[k].from = 0}

Voters(p, given, value) ==
    {given[k].from : k \in {k \in DOMAIN given \ Requested(given) : <<"vote", value>> \in given[k].messages}} \cup
    IF Requested(given) # {} /\ value \in given[Min(Requested(given))].messages THEN {p} ELSE {}

Decided(p, given) == {value \in Requests : Cardinality(Voters(p, given, value)) >= N - (N - 1) \div 3}

Poll(p, given) ==
    {<<"decide", value>> : value \in Decided(p, given) \ Decided(p, Take(given, Len(given) - 1))} \cup
    IF Requested(given) = {Len(given)} THEN {<<"vote", value>> : value \in given[Len(given)].messages} ELSE {}

(* With this for Decided, the machine also takes anyone's word for a decision. Only the detector makes that safe. *)
DecidedOrTold(p, given) ==
    {value \in Requests :
        \/ 3 * Cardinality(Voters(p, given, value)) >= 2 * N
        \/ \E k \in DOMAIN given \ Requested(given) : <<"decide", value>> \in given[k].messages}

(* One step or two, each of which claims any vote on any request. *)
AnyVotes(q) ==
    LET steps == {[inputs |-> <<[from |-> 0, messages |-> {given}]>>, outputs |-> {<<"vote", claimed>>}] : given, claimed \in Requests}
    IN [1..1 -> steps] \cup [1..2 -> steps]

(* The same, but a step may also claim no input, or no output. *)
VotesOrSilence(q) ==
    LET steps == [inputs : {<<>>} \cup {<<[from |-> 0, messages |-> {given}]>> : given \in Requests},
                  outputs : {{}} \cup {{<<"vote", claimed>>} : claimed \in Requests}]
    IN [1..1 -> steps] \cup [1..2 -> steps]

Messages == {"vote", "decide"} \X Requests
AtMostOne(items) == {{}} \cup {{item} : item \in items}

(* Any request, or any message in anyone's name. *)
AnyInput ==
    {[from |-> 0, messages |-> {request}] : request \in Requests} \cup
    {[from |-> q, messages |-> {message}] : q \in 1..N, message \in Messages}

(* One step or two, each of which claims at most one such input, and at most one output. *)
ShortHistories ==
    LET steps == [inputs : {<<>>} \cup {<<input>> : input \in AnyInput}, outputs : AtMostOne(Messages)]
    IN {<<step>> : step \in steps} \cup {<<first, second>> : first, second \in steps}

AnyShortHistory(q) == ShortHistories

(* A replica starts with its request, and stops when it has decided. *)
Next ==
    \E p \in Correct :
        IF inputs[p] = <<>> THEN \E request \in Requests : Submit(p, request)
        ELSE Decided(p, inputs[p]) = {} /\ \E entry \in Signed(p) : Accept(p, entry)

Spec == Init /\ [][Next]_vars

(***************************************************************************)
(* The same, until the replicas have accepted so many entries between      *)
(* them. The requests come first, since they disable nothing. The entries  *)
(* are those of Signed, which TLC would sort anew in each state.           *)
(***************************************************************************)
NextUpTo(most, Takes(_, _)) ==
    LET idle == {p \in Correct : inputs[p] = <<>>}
    IN IF idle # {} THEN \E request \in Requests : Submit(Min(idle), request)
       ELSE /\ Cardinality(UNION {{p} \X (1..Max({Cardinality(bin[p]), Len(inputs[p]) - 1})) : p \in Correct}) < most
            /\ \E p \in {p \in Correct : Decided(p, inputs[p]) = {}} :
                   \/ \E q \in Correct \ {p} : \E entry \in Own(q) : Accept(p, entry)
                   \/ \E q \in Faulty : \E steps \in Forgeable(q) : \E entry \in {Entry(q, steps)} : Takes(p, entry)

SpecUpToThree == Init /\ [][NextUpTo(3, Accept)]_vars
SpecUpToFour == Init /\ [][NextUpTo(4, Accept)]_vars

(* With this for SendsAtOnce, a replica sends when it likes. It need not listen to the faulty. *)
Never == FALSE
AcceptOrKeep(p, entry) == Accept(p, entry) \/ Keep(p, entry)
SpecInTimeslots == Init /\ [][NextUpTo(3, AcceptOrKeep) \/ \E p \in Correct : Send(p)]_vars

EveryDetail == <<inputs, history, bin>>

(* A history as the set of its numbered steps. Soundness depends on the order of the inputs, so that stays. *)
Unordered == <<inputs, [p \in Correct |-> {<<Len(entry.steps), LastStep(entry)>> : entry \in Own(p)}], bin>>

HaveForked(p, q) == \E a \in Decided(p, inputs[p]), b \in Decided(q, inputs[q]) : a # b

Completeness == \A p, q \in Correct : HaveForked(p, q) => ConvictAThird(p, q)

Covered == Fired(last'.action) /\ Reached("fork", (\E p, q \in Correct : HaveForked(p, q))')

-----------------------------------------------------------------------------
AnyNumbers(number, other) == TRUE
NoNumbers(number, other) == FALSE
AnyHistory(isWhole) == TRUE
=============================================================================
