------------------------------- MODULE Median -------------------------------
(***************************************************************************)
(* Algorithm 6 of Cachin, Dou, Scheideler and Schneider, "A Lightweight    *)
(* Approach for State Machine Replication", as repaired, a window at a     *)
(* time.                                                                   *)
(*                                                                         *)
(* A group is all servers that hold the same version: a state, the pre-    *)
(* committed commands, and the stamp of their checkpoint. The adversary    *)
(* picks how a window ends and which groups take part, however small. TLC  *)
(* cannot check a probability, so what holds with high probability is      *)
(* assumed, in the operators that are named after the lemmas.              *)
(*                                                                         *)
(* It shows that stamps, resets and commits are safe, given those lemmas.  *)
(* It has no rounds and no clients: Integrity is a guard of Commit, and    *)
(* Availability and Liveness restate Usefulness and Broadcast. In module   *)
(* LikelyRounds all three follow from the servers' rules.                  *)
(*                                                                         *)
(* In window w the stamp 3w + 1 is a round before the logs agree, 3w + 2   *)
(* is one after that, and 3w + 3 is the boundary.                          *)
(***************************************************************************)
EXTENDS Logs, FiniteSets

VARIABLES
    window,
    live,       \* the groups that have a log at the start of the window
    many,       \* whether those are 70% of the servers
    kept,       \* the groups of checkpoints that can still win a reset
    floor,      \* a stamp that so many have reached that they cannot all be hidden
    executed,   \* every sequence of commands that some server has executed
    sent,       \* the commands that clients have sent
    waited,     \* for those of correct clients, the whole windows of availability in a row since then
    calm,       \* in how many windows in a row, up to 4, at most a tenth were blocked; lingering ones do not count
    last        \* the step just taken; no action reads it

vars == <<window, live, many, kept, floor, executed, sent, waited, calm, last>>

Version(state, pre, stamp) == [state |-> state, pre |-> pre, stamp |-> stamp]
Unstamped(versions) == {[state |-> v.state, pre |-> v.pre] : v \in versions}
Ahead(version) == version.state \o version.pre

Init ==
    /\ window = 0 /\ live = {Version(<<>>, <<>>, 0)} /\ many = TRUE /\ kept = live /\ floor = 0
    /\ executed = {<<>>} /\ sent = {} /\ waited = <<>> /\ calm = 4
    /\ last = [action |-> "Init"]

-----------------------------------------------------------------------------
(* The rules. *)

(* The first checkpoint's P is empty, and empty is not the lack of a log. *)
MayInstall(stamp) == TRUE

(* A checkpoint is stamped each time that it is part of a log. *)
Restamp(old, now) == now

(* A reset does not commit P, on which the servers may not agree. *)
Installed(version, now) == [version EXCEPT !.stamp = Restamp(@, now)]

(* What a server has executed once it takes a log with this state. *)
Executed(own, state) == IF Len(state) > Len(own) THEN state ELSE own

(* Algorithm 5: the sequence numbers keep a command from coming again. *)
Fresh(commands, state) == commands \ Entries(state)

(* Algorithm 3: the commands that the median log lacks are appended to it. *)
Merges == TRUE

-----------------------------------------------------------------------------
(* The assumptions. *)

(* Theorem 1 and Lemmas 2.1 and 6.1: logs that last a window come to one of the versions that it  *)
(* began with, and nobody resets beside them. Fewer than a third would have died out.             *)
Agreement(winner) == winner \in live

(* Lemmas 2.3 and 6.5: by then so many have stamped the winner that to block them all is a death  *)
(* spiral. So a reset starts from such a stamp, or from any higher one that the adversary shows.  *)
Spreading(checkpoints, least) == {v \in checkpoints : v.stamp >= least}

(* Lemmas 2.2 and 6.4: in a calm window many logs last, no logs lead to a reset, and either is by most. *)
(* A few logs may linger: a tenth can keep them from both spreading and dying.                        *)
Usefulness(action) ==
    /\ many => action = "Commit"
    /\ live = {} /\ (\A v \in kept : MayInstall(v.stamp)) => action = "Reset"
    /\ many \/ action = "Reset" => many'

IsAvailable(streak) == streak >= 3

(* Theorem 3: in two windows of availability a command reaches every log, and grows old. *)
Broadcast(state, pre) ==
    Merges => \A command \in DOMAIN waited' : waited'[command] >= 2 => command \in Entries(state \o pre)

-----------------------------------------------------------------------------
(* `news` are the commands that clients begin to send in this window. *)
Passes(action, isCalm, news, survivors) ==
    /\ window' = window + 1
    /\ calm' = IF isCalm /\ ~(calm = 0 /\ ~many /\ action = "Commit") THEN Min({calm + 1, 4}) ELSE 0
    /\ many' \in {FALSE, live' # {}}
    /\ isCalm => Usefulness(action)
    /\ sent' = sent \cup {new.command : new \in news}
    /\ waited' = [command \in DOMAIN waited \cup {new.command : new \in {new \in news : new.correct}} |->
                    IF command \in DOMAIN waited /\ IsAvailable(calm') THEN Min({waited[command] + 1, 3}) ELSE 0]
    /\ executed' = executed \cup {v.state : v \in live'}
    /\ last' = [action |-> action, calm |-> isCalm, messages |-> news, survivors |-> Unstamped(survivors)]

(* Logs may live for a part of any window, and stamp their checkpoints. *)
Checkpoints == kept \cup {[v EXCEPT !.stamp = Restamp(@, 3 * window + 1)] : v \in live}

(* Of each version only the highest stamp matters. *)
Keeps(checkpoints, least) ==
    /\ floor' = least
    /\ kept' = {v \in Spreading(checkpoints, least) :
                   \A u \in checkpoints : u.state = v.state /\ u.pre = v.pre => u.stamp <= v.stamp}

(* Some servers still have logs, commit P, and pre-commit one of `pres` each. *)
Commit(isCalm, news, winner, pres) ==
    LET agreed == [winner EXCEPT !.stamp = Restamp(@, 3 * window + 2)]
    IN /\ Agreement(winner) /\ pres # {}
       /\ live' = {Version(Ahead(winner), pre, 3 * window + 3) : pre \in pres}
       /\ Passes("Commit", isCalm, news, {winner})
       /\ \A pre \in pres : /\ Entries(pre) \subseteq Fresh(sent', Ahead(winner)) /\ Cardinality(Entries(pre)) = Len(pre)
                            /\ Broadcast(Ahead(winner), pre)
       /\ Keeps(Checkpoints \cup {agreed} \cup live', Max({floor, agreed.stamp}))

Installable == {v \in Spreading(Checkpoints, floor) : MayInstall(v.stamp)}

(* Nobody has a log, and some servers have R = reset. *)
Reset(isCalm, news, chosen) ==
    /\ chosen # {} /\ chosen \subseteq Installable
    /\ live' = {Installed(v, 3 * window + 3) : v \in chosen}
    /\ Passes("Reset", isCalm, news, {})
    /\ Keeps(Checkpoints \cup live', floor)

Stall(isCalm, news) == live' = {} /\ Passes("Stall", isCalm, news, {}) /\ Keeps(Checkpoints, floor)

Shown ==
    [action |-> last.action, by |-> 1, calm |-> last.calm, messages |-> last.messages, survivors |-> last.survivors,
     state |-> [live |-> Unstamped(live), many |-> many, executed |-> Longest(executed)]]

-----------------------------------------------------------------------------
(* A server with any past may be unblocked at any time, and take any log. *)

Safety == \A a, b \in executed : Compatible(a, b)

Monotonicity == \A own \in executed, v \in live : IsPrefix(own, Executed(own, v.state))

Integrity == \A state \in executed : Entries(state) \subseteq sent /\ Cardinality(Entries(state)) = Len(state)

(* The next three are about the window that begins, if it is calm. *)
Availability == IsAvailable(calm + 1) => many

StrongSafety == calm >= 3 => Cardinality({Executed(own, v.state) : own \in executed, v \in live}) <= 1

Liveness == \A command \in DOMAIN waited : waited[command] >= 3 => \A v \in live : command \in Entries(v.state)
=============================================================================
