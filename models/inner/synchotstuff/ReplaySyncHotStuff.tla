------------------------- MODULE ReplaySyncHotStuff -------------------------
(***************************************************************************)
(* Samples those behaviours that faulty leaders can make the Java take.    *)
(* The faulty must lead every view.                                        *)
(***************************************************************************)
EXTENDS ShownSyncHotStuff, Replaying

VARIABLES
    highest,    \* highest[p]: the highest certificate that p has been shown
    lastParent, \* of the last vote
    thisTurn    \* the actions of the turn so far

FourLeadersAndTwo == <<1, 1, 1, 1, 4, 4>>
FourLeadersAndThree == <<1, 1, 1, 1, 3, 3, 3>>
TwoForks == {<<"a">>, <<"b">>, <<"a", "b">>, <<"a", "c">>}

RecordedInit ==
    Init /\ NothingRecorded /\ lastParent = OfGenesis /\ highest = [p \in Correct |-> OfGenesis] /\ thisTurn = {}

Sees(p, c) == highest' = [highest EXCEPT ![p] = IF Outranks(c, @) THEN c ELSE @]

(* The Java reads all its messages before it enters a view, so a parent would raise its lock. *)
ShownVote(p, c, log) ==
    /\ "Enter" \in thisTurn => ~Outranks(c, highest[p])
    /\ VoteOn(p, c, log) /\ Sees(p, c)

(* It locks on the highest certificate that it has. *)
ShownEnter(p) ==
    /\ Enter(p)
    /\ member'[p].lock = highest[p] \/ Outranks(member'[p].lock, highest[p])
    /\ Sees(p, member'[p].lock)

(* It quits before it votes, and on the word of the faulty only if they can sign two conflicting proposals. *)
ShownQuit(p) ==
    /\ "Vote" \notin thisTurn
    /\ TRUE = \E c, d \in {c \in Assemblable : c.view <= member[p].view} : c.view = member[p].view \/ ~Compatible(c.log, d.log)
    /\ Quit(p) /\ UNCHANGED highest

(* A Java member that ignores its lock could take all steps too, so this shows on what the view may open. *)
Openings ==
    LET s == member[last.by]
    IN IF last.action # "Enter" THEN <<>>
       ELSE [openings |-> {[parent |-> c, allowed |-> LockAllows(s.lock, c)] : c \in {c \in Assemblable : c.view < s.view}}]

(* Left to itself, TLC would vote for everything and quit at once. *)
OneIn(n) == RandomElement(1..n) = 1

Turn(p) ==
    \/ /\ IF OneIn(2) THEN TRUE ELSE ~ENABLED EndTurn(p)
       /\ \E c \in Assemblable, log \in Ledgers \cup {<<>>} : ShownVote(p, c, log) /\ lastParent' = c
    \/ /\ UNCHANGED lastParent
       /\ \/ ShownEnter(p)
          \/ TRUE = (OneIn(6) \/ MustQuit(p)) /\ ShownQuit(p)
          \/ EndTurn(p) /\ UNCHANGED highest

ShownNext ==
    /\ IF turn > Max(Correct) THEN Tick /\ UNCHANGED <<highest, lastParent>> ELSE Turn(Actor)
    /\ thisTurn' = IF last'.by = 0 \/ EndsTurn(last'.action) THEN {} ELSE thisTurn \cup {last'.action}

(* The Java would go on to a view after the last. *)
RecordedNext ==
    Record(ShownNext, Shown(lastParent)' @@ Openings', UNCHANGED <<vars, highest, lastParent, thisTurn>>,
           [stake |-> Stake, faulty |-> Faulty, delta |-> Delta],
           \E p \in Correct : member[p].view = LastView /\ member[p].leaves >= 0)
=============================================================================
