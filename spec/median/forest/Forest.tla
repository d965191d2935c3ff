------------------------------- MODULE Forest -------------------------------
(***************************************************************************)
(* The certificates of section 5 of Cachin, Dou, Scheideler and Schneider, *)
(* "A Lightweight Approach for State Machine Replication", exactly.        *)
(*                                                                         *)
(* Bytes are a sequence of numbers, and the hash puts them in brackets, so *)
(* it is injective. A command's bytes are its position from 0, its client  *)
(* and its number.                                                         *)
(***************************************************************************)
EXTENDS Logs, FiniteSets

CONSTANT Clients

VARIABLES
    history,    \* the committed commands; only the properties and the forger read it
    roots,      \* the server's, of the smallest tree first
    chains,     \* chains[c]: the server's for c's last commands, the last first
    records,    \* records[c]: the chains that c has been given
    told,       \* told[c]: how many of its commands have been acknowledged
    last        \* the step just taken; no action reads it

vars == <<history, roots, chains, records, told, last>>

(* TLC computes a bound variable once, and a LET again each time in a primed formula. *)
The(singleton) == CHOOSE x \in singleton : TRUE

Hash(bytes) == <<-1>> \o bytes \o <<-2>>
Prefix(isLeaf) == IF isLeaf THEN <<0>> ELSE <<1>>
Hashed(command) == command
ChainsKept == 2

Leaf(command) == Hash(Prefix(TRUE) \o Hashed(command))
Parent(left, right) == Hash(Prefix(FALSE) \o left \o right)

Chain(command, siblings) == [command |-> command, siblings |-> siblings]
Index(chain, level) == chain.command[1] \div 2^level
SiblingIndex(chain, level) == Index(chain, level) + 1 - 2 * (Index(chain, level) % 2)

RECURSIVE Ancestor(_, _)
Ancestor(chain, level) ==
    IF level = 0 THEN Leaf(chain.command)
    ELSE IF Index(chain, level - 1) % 2 = 0 THEN Parent(Ancestor(chain, level - 1), chain.siblings[level])
    ELSE Parent(chain.siblings[level], Ancestor(chain, level - 1))

Node(level, index, hash) == [level |-> level, index |-> index, hash |-> hash]

(* The nodes that a chain shows: its leaf, the ancestors and their siblings. *)
Nodes(chain) ==
    {Node(level, Index(chain, level), Ancestor(chain, level)) : level \in 0..Len(chain.siblings)} \cup
    {Node(level - 1, SiblingIndex(chain, level - 1), chain.siblings[level]) : level \in DOMAIN chain.siblings}

RECURSIVE Extend(_, _)
Extend(chain, nodes) ==
    LET longer == {[chain EXCEPT !.siblings = Append(@, n.hash)] :
                      n \in {n \in nodes : n.level = Len(chain.siblings) /\ n.index = SiblingIndex(chain, n.level)}}
    IN IF longer = {} THEN chain ELSE The({Extend(next, nodes) : next \in longer})

Init ==
    /\ history = <<>> /\ roots = <<>>
    /\ chains = [c \in Clients |-> <<>>] /\ records = [c \in Clients |-> <<>>] /\ told = [c \in Clients |-> 0]
    /\ last = [action |-> "Init"]

LastNumber(c) == IF chains[c] = <<>> THEN 0 ELSE chains[c][1].command[3]

(* Two trees of one size merge. This gives the new roots, and the nodes that have got a sibling. *)
RECURSIVE Merge(_, _, _, _)
Merge(trees, top, level, index) ==
    IF index % 2 = 0 THEN [roots |-> <<top>> \o trees, paired |-> {}]
    ELSE LET above == Merge(Tail(trees), Parent(Head(trees), top), level + 1, index \div 2)
         IN [above EXCEPT !.paired = @ \cup {Node(level, index - 1, Head(trees)), Node(level, index, top)}]

Commit(c) ==
    /\ LastNumber(c) = told[c]
    /\ \E command \in {<<Len(history), c, told[c] + 1>>} : \E merged \in {Merge(roots, Leaf(command), 0, Len(history))} :
        LET own == <<Chain(command, <<>>)>> \o chains[c]
            all == [chains EXCEPT ![c] = Take(own, Min({Len(own), ChainsKept}))]
        IN /\ history' = Append(history, command)
           /\ roots' = merged.roots
           /\ chains' = [d \in Clients |-> [k \in DOMAIN all[d] |-> Extend(all[d][k], merged.paired)]]
    /\ last' = [action |-> "Commit", by |-> c]
    /\ UNCHANGED <<records, told>>

(* The answer comes with the chain of the command before. *)
Acknowledge(c) ==
    /\ LastNumber(c) > told[c]
    /\ told' = [told EXCEPT ![c] = @ + 1]
    /\ records' = [records EXCEPT ![c] = IF Len(chains[c]) > 1 THEN Append(@, chains[c][2]) ELSE @]
    /\ last' = [action |-> "Acknowledge", by |-> c]
    /\ UNCHANGED <<history, roots, chains>>

Next == \E c \in Clients : Commit(c) \/ Acknowledge(c)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
NodesOf(all) == UNION {Nodes(all[k]) : k \in DOMAIN all}

(* Lemma 5.1: what a client makes of its records. *)
Certificates(c) == The({SubSeq([k \in DOMAIN records[c] |-> Extend(records[c][k], nodes)], 1, Len(records[c])) : nodes \in {NodesOf(records[c])}})

(* A chain must end in a root, or in a node that its client's own chains show. *)
Anchors(c) == Entries(roots) \cup IF c \in Clients THEN {n.hash : n \in NodesOf(chains[c])} ELSE {}
Top(chain) == Ancestor(chain, Len(chain.siblings))

(* A command of which the client has no chain yet must be one that the server still has. *)
Certifiable ==
    \A c \in Clients : \E anchors \in {Anchors(c)} :
        /\ \A certificate \in Entries(Certificates(c)) : Top(certificate) \in anchors
        /\ \A number \in Len(records[c]) + 1..told[c] : \E chain \in Entries(chains[c]) : chain.command[3] = number

RECURSIVE TrueHash(_, _)
TrueHash(level, index) ==
    IF level = 0 THEN Leaf(history[index + 1]) ELSE Parent(TrueHash(level - 1, 2 * index), TrueHash(level - 1, 2 * index + 1))

Levels == {level \in 0..Len(history) : 2^level <= Len(history)}

AllNodes == UNION {{Node(level, index, TrueHash(level, index)) : index \in 0..Len(history) \div 2^level - 1} : level \in Levels}

(* Each command under another client, position or number, with every part of its true chain; and each inner node as a leaf. *)
Forgeries(nodes) ==
    LET Altered(command) == {<<position, command[2], command[3]>> : position \in 0..Len(history)} \cup
                            {<<command[1], c, number>> : c \in Clients, number \in {command[3], command[3] + 1}}
    IN UNION {{Chain(claim, siblings) : claim \in Altered(command) \ Entries(history),
                                        siblings \in Prefixes(Extend(Chain(command, <<>>), nodes).siblings)} : command \in Entries(history)}
       \cup {Chain(TrueHash(n.level - 1, 2 * n.index) \o TrueHash(n.level - 1, 2 * n.index + 1), <<>>) : n \in {n \in nodes : n.level > 0}}

(* Only a commit changes what the server accepts. *)
NoForgery ==
    last.action = "Commit" =>
        \E nodes \in {AllNodes}, anchors \in {UNION {Anchors(c) : c \in Clients}} : \A chain \in Forgeries(nodes) : Top(chain) \notin anchors

RECURSIVE Weight(_)
Weight(all) == IF all = <<>> THEN 0 ELSE 1 + Len(Head(all).siblings) + Weight(Tail(all))

SmallServers == Len(roots) <= Cardinality(Levels) /\ \A c \in Clients : Weight(chains[c]) <= 2 * Cardinality(Levels)

(* A node by its level and its index, which its hash gives away. *)
Name(hash) ==
    LET level == (CHOOSE k \in 0..Len(history) : hash[2 * k + 2] = 0 /\ \A j \in 0..k - 1 : hash[2 * j + 2] = 1)
    IN <<level, hash[2 * level + 3] \div 2^level>>

Shown ==
    LET c == last.by
        Names(hashes) == [k \in DOMAIN hashes |-> Name(hashes[k])]
    IN [action |-> last.action, by |-> c, messages |-> {},
        state |-> [roots |-> Names(roots),
                   chains |-> [k \in DOMAIN chains[c] |-> Names(chains[c][k].siblings)],
                   certificates |-> The({[k \in 1..told[c] |-> IF k \in DOMAIN all THEN Names(all[k].siblings) ELSE <<>>] :
                                            all \in {Certificates(c)}})]]
=============================================================================
