------------------------------ MODULE ClosedBox -----------------------------
(***************************************************************************)
(* The closed-box detector, Algorithm 2 of Gong, Camilo, Nayak, Lewis-Pye  *)
(* and Kate, "Recover from Excessive Faults in Partially-Synchronous BFT   *)
(* SMR", as repaired, around any deterministic machine.                    *)
(*                                                                         *)
(* An entry names the one before it by its hash, so here it is its         *)
(* signer's whole history up to it: a sequence of steps, each with the     *)
(* inputs since the last and the outputs that they are claimed to cause.   *)
(* Its number is its length.                                               *)
(***************************************************************************)
EXTENDS Logs, FiniteSets

CONSTANTS
    N, Faulty, Requests,
    Outputs(_, _),  \* what the machine of a replica sends on the last of a sequence of inputs
    Forgeable(_)    \* the histories that a faulty replica may sign

VARIABLES
    inputs,     \* inputs[p]: all that p's machine has been given
    history,    \* history[p]: its own last entry
    bin,        \* bin[p]: the entries of others that it has accepted
    last        \* the step just taken; no action reads it

vars == <<inputs, history, bin, last>>

Correct == 1..N \ Faulty

Entry(by, steps) == [by |-> by, steps |-> steps]
LastStep(entry) == entry.steps[Len(entry.steps)]
Own(p) == {Entry(p, steps) : steps \in Prefixes(history[p]) \ {<<>>}}

RECURSIVE InputsOf(_)
InputsOf(steps) == IF steps = <<>> THEN <<>> ELSE InputsOf(Take(steps, Len(steps) - 1)) \o steps[Len(steps)].inputs

(* All that a machine sends on the inputs that follow the first so many. *)
OutputsAfter(by, given, done) == UNION {Outputs(by, Take(given, k)) : k \in done + 1..Len(given)}

(* Line 24. *)
Replays(by, steps) ==
    LET given == InputsOf(steps)
        step == steps[Len(steps)]
    IN OutputsAfter(by, given, Len(given) - Len(step.inputs)) = step.outputs

Init ==
    /\ inputs = [p \in Correct |-> <<>>]
    /\ history = [p \in Correct |-> <<>>]
    /\ bin = [p \in Correct |-> {}]
    /\ last = [action |-> "Init"]

(* The step that p has yet to sign, once its machine has had these inputs. *)
Draft(p, given) ==
    LET done == Len(InputsOf(history[p]))
    IN [inputs |-> SubSeq(given, done + 1, Len(given)), outputs |-> OutputsAfter(p, given, done)]

(* As in the paper. Otherwise a replica gathers inputs until it takes the step Send. *)
SendsAtOnce == TRUE

(* Line 26, and lines 6-8 if the machine sends. *)
Feed(p, input) ==
    LET all == Append(inputs[p], input)
        step == Draft(p, all)
    IN /\ inputs' = [inputs EXCEPT ![p] = all]
       /\ history' = [history EXCEPT ![p] = IF SendsAtOnce /\ step.outputs # {} THEN Append(@, step) ELSE @]

HasUnsent(p) == Draft(p, inputs[p]).outputs # {}

(* Lines 6-8, at the end of a timeslot. *)
Send(p) ==
    /\ HasUnsent(p)
    /\ history' = [history EXCEPT ![p] = Append(@, Draft(p, inputs[p]))]
    /\ last' = [action |-> "Send", by |-> p]
    /\ UNCHANGED <<inputs, bin>>

Submit(p, request) ==
    /\ Feed(p, [from |-> 0, messages |-> {request}])
    /\ last' = [action |-> "Submit", by |-> p, request |-> request]
    /\ UNCHANGED bin

(* Line 23, which waits for the sources too. *)
HasHistory(p, entry) ==
    /\ Len(entry.steps) > 1 => Entry(entry.by, Take(entry.steps, Len(entry.steps) - 1)) \in bin[p]
    /\ \A input \in Entries(LastStep(entry).inputs) :
           input.from # 0 => \E source \in bin[p] \cup Own(p) : source.by = input.from /\ LastStep(source).outputs = input.messages

(* Lines 23-25. *)
File(p, entry) ==
    /\ entry \notin bin[p] /\ HasHistory(p, entry) /\ Replays(entry.by, entry.steps)
    /\ bin' = [bin EXCEPT ![p] = @ \cup {entry}]

(* Line 26. A replica may listen even to those whom it could convict, which only helps them. *)
Accept(p, entry) ==
    /\ File(p, entry)
    /\ Feed(p, [from |-> entry.by, messages |-> LastStep(entry).outputs])
    /\ last' = [action |-> "Accept", by |-> p, entry |-> entry]

(* Or it does not, and keeps the entry only because those of others may rest on it. *)
Keep(p, entry) ==
    /\ File(p, entry)
    /\ last' = [action |-> "Keep", by |-> p, entry |-> entry]
    /\ UNCHANGED <<inputs, history>>

Signed(p) == UNION {Own(q) : q \in Correct \ {p}} \cup UNION {{Entry(q, steps) : steps \in Forgeable(q)} : q \in Faulty}

-----------------------------------------------------------------------------
(* Line 15, repaired to agree with line 49. *)
Clash(number, other) == number = other

(* Line 45, repaired: a step is wrong only in the light of its signer's whole history. *)
MayReplay(isWhole) == isWhole

(* Whether some of these entries of one signer are a proof against it. *)
Convict(entries) ==
    \/ \E a, b \in entries : a # b /\ Clash(Len(a.steps), Len(b.steps))
    \/ \E entry \in entries : \E from \in DOMAIN entry.steps :
           MayReplay(from = 1) /\ ~Replays(entry.by, SubSeq(entry.steps, from, Len(entry.steps)))

Soundness == \A p \in Correct : ~Convict(Own(p))

(* A replica passes on all that it accepts, so two of them come to share their bins. *)
ConvictAThird(p, q) ==
    3 * Cardinality({r \in 1..N : Convict({entry \in bin[p] \cup bin[q] : entry.by = r})}) >= N

(* The detector holds back nothing of a correct replica, once all that this had accepted has come too. *)
NothingHeldBack ==
    [](\A p, q \in Correct :
          p # q /\ bin[q] \subseteq bin[p] \cup Own(p) /\ ~(Own(q) \subseteq bin[p]) =>
              \E entry \in Own(q) \ bin[p] : ENABLED Keep(p, entry))
=============================================================================
