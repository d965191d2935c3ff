--------------------------- MODULE ClosedBoxSteps ---------------------------
(***************************************************************************)
(* The steps that are compared with the Java. ClosedBox lets a replica     *)
(* accept entries in any order, and says what would be a proof. Here it    *)
(* takes them in the order in which they came, and acts on each proof.     *)
(***************************************************************************)
EXTENDS MCClosedBox

VARIABLES
    seen,   \* seen[p]: the entries of others that have come to p, in that order
    guilty  \* guilty[p]: those whom it has convicted

stepVars == <<vars, seen, guilty>>

Start == Init /\ seen = [p \in Correct |-> <<>>] /\ guilty = [p \in Correct |-> {}]

(* A step of p on these entries, which may convict their signer. *)
Judges(p, action, entries, convicts) ==
    /\ guilty' = [guilty EXCEPT ![p] = IF convicts THEN @ \cup {entry.by : entry \in entries} ELSE @]
    /\ last' = [action |-> action, by |-> p, entries |-> entries]
    /\ UNCHANGED <<inputs, history, bin>>

(* Lines 9-17. *)
Receive(p, entry) ==
    /\ entry \notin Entries(seen[p])
    /\ seen' = [seen EXCEPT ![p] = Append(@, entry)]
    /\ Judges(p, "Receive", {entry}, \E other \in Entries(seen[p]) : other.by = entry.by /\ Clash(Len(other.steps), Len(entry.steps)))

(* Lines 43-51, on entries of one signer. *)
Accuse(p, entries) == Judges(p, "Accuse", entries, Convict(entries)) /\ UNCHANGED seen

Due(p) ==
    SelectSeq(seen[p], LAMBDA entry : entry \notin bin[p] /\ HasHistory(p, entry) /\ (entry.by \in guilty[p] => ~Convict({entry})))

(* Lines 23-30. *)
Examine(p, entry) ==
    /\ UNCHANGED seen
    /\ IF Convict({entry}) THEN Judges(p, "Refuse", {entry}, TRUE)
       ELSE UNCHANGED guilty /\ IF entry.by \in guilty[p] THEN Keep(p, entry) ELSE Accept(p, entry)

ExaminesOr(p, Otherwise) == \E due \in {Due(p)} : IF due # <<>> THEN Examine(p, Head(due)) ELSE Otherwise

Locally(Step) == Step /\ UNCHANGED <<seen, guilty>>

Shown ==
    LET p == last.by
    IN [action |-> last.action, by |-> p,
        messages |-> CASE last.action = "Submit" -> {last.request}
                       [] last.action = "Send" -> {Entry(p, history[p])}
                       [] last.action \in {"Accept", "Keep"} -> {last.entry}
                       [] OTHER -> last.entries,
        state |-> [given |-> Len(inputs[p]), signed |-> Len(history[p]), accepted |-> Cardinality(bin[p]), guilty |-> guilty[p]]]

(* Tuples, since TLC cannot compare a string with a message. *)
TwoRequests == {<<"x">>, <<"y">>}
NoHistories == {}
=============================================================================
