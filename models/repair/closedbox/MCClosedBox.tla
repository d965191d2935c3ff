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

(* One step or two, each of which claims any vote on any request. *)
AnyVotes(q) ==
    LET steps == {[inputs |-> <<[from |-> 0, messages |-> {given}]>>, outputs |-> {<<"vote", claimed>>}] : given, claimed \in Requests}
    IN [1..1 -> steps] \cup [1..2 -> steps]

(* A replica starts with its request, and stops when it has decided. *)
Next ==
    \E p \in Correct :
        IF inputs[p] = <<>> THEN \E request \in Requests : Submit(p, request)
        ELSE Decided(p, inputs[p]) = {} /\ \E entry \in Signed(p) : Accept(p, entry)

Spec == Init /\ [][Next]_vars

(* The machine does not care about the order of the votes. *)
Unordered == <<[p \in Correct |-> {LastStep(entry).outputs : entry \in Own(p)}],
               [p \in Correct |-> {<<entry.by, Len(entry.steps), LastStep(entry).outputs>> : entry \in bin[p]}]>>

HaveForked(p, q) == \E a \in Decided(p, inputs[p]), b \in Decided(q, inputs[q]) : a # b

Completeness == \A p, q \in Correct : HaveForked(p, q) => ConvictAThird(p, q)

Covered == Fired(last'.action) /\ Reached("fork", (\E p, q \in Correct : HaveForked(p, q))')

-----------------------------------------------------------------------------
AnyNumbers(number, other) == TRUE
NoNumbers(number, other) == FALSE
AnyHistory(isWhole) == TRUE
=============================================================================
