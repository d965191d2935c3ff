------------------------------ MODULE MCRepair ------------------------------
(***************************************************************************)
(* The adversary of the models, and the variants. A replica acts before    *)
(* anyone receives more, which loses nothing, since a reception can also   *)
(* come earlier.                                                           *)
(***************************************************************************)
EXTENDS RepairProperties, Coverage

CONSTANTS
    Heights,    \* how high each of the two branches on the genesis may get in the attack
    Gangs,      \* the sets of faulty replicas that can be convicted together
    Declaring   \* up to how many declarations a branch may have in the attack

Link(rank) == [rank |-> rank, expels |-> {}]

Branches == UNION {{[k \in 1..height |-> Link(side)] : height \in 1..Heights[side]} : side \in 1..2}

Sprouts == {Append(root, Link(1)) : root \in {r \in UNION {joined[p] : p \in Correct} : Cardinality(Declarations(r)) \in 1..Declaring}}

Retrieves(p, branch) ==
    LET blocks == Prefixes(branch) \ known[p]
        declared == Expelled(branch) \ guilty[p]
        exposed == \E b \in blocks : HasRival(b, known[p]) /\ ~IsThird(guilty[p] \cup declared, Members(b))
    IN \E gang \in IF exposed THEN Gangs ELSE {{}} : Receive(p, blocks, {}, declared \cup (gang \ guilty[p]))

(* All the votes that there are or can be for a block. *)
Ballots(p, block) ==
    {[by |-> q, block |-> block, marker |-> 0] : q \in Faulty \ guilty[p]} \cup
    {[vote EXCEPT !.block = block] : vote \in {v \in UNION {VotesBy(q) : q \in Correct \ {p}} : Endorses(v, block)}}

(* They come together, and only if that completes a strong quorum or a unanimous one. *)
Counts(p, block) ==
    LET before == Cardinality(Endorsers(p, block))
        after == Cardinality(Endorsers(p, block) \cup {vote.by : vote \in Ballots(p, block)})
        removed == Cardinality(guilty[p])
    IN /\ IsOpen(block, strong[p]) /\ ~IsPrefix(block, strong[p])
       /\ \E needed \in {StrongQuorum(removed), N - removed} : before < needed /\ after >= needed
       /\ Receive(p, {}, Ballots(p, block) \ heard[p], {})

Attacks(p) ==
    \/ \E branch \in (Branches \cup Sprouts) \ known[p] : Retrieves(p, branch)
    \/ \E block \in known[p] : Counts(p, block)
    \/ \E gang \in Gangs : ~(gang \subseteq guilty[p]) /\ Receive(p, {}, {}, gang \ guilty[p])

(* A block on a declaration, or on two in a row, that no correct replica has made. *)
Usurpations(p) ==
    LET On(blocks) == {Declaration(block, some) : block \in blocks, some \in SUBSET Faulty \ {{}}}
    IN {Append(root, Link(1)) : root \in (On(known[p]) \cup On(On(known[p]))) \ UNION {joined[q] : q \in Correct}}

(* Without that reduction: any one vote that exists or that the faulty can sign, at any time; and any declaration. *)
AnyAttacks(p) ==
    \/ \E branch \in (Branches \cup Sprouts \cup Usurpations(p)) \ known[p] : Retrieves(p, branch)
    \/ \E gang \in Gangs : ~(gang \subseteq guilty[p]) /\ Receive(p, {}, {}, gang \ guilty[p])
    \/ \E block \in known[p] : Counts(p, block)
    \/ \E block \in known[p] \ {<<>>} :
          \E vote \in (Ballots(p, block) \cup [by : Faulty \ guilty[p], block : {block}, marker : 0..Len(block) - 1]) \ heard[p] :
              Receive(p, {}, {vote}, {})

After(Attack) ==
    LET Otherwise == IF phase = "attack" THEN Attack ELSE phase = "stable" /\ Progress(Gangs)
    IN IF last.by = 0 THEN Otherwise ELSE ActsOr(last.by, Otherwise)

Next == After(Stabilize \/ \E p \in Correct : Attacks(p))

Spec == Init /\ [][Next]_vars

(* Under this a deadlock is a behaviour that stops before it has settled, and so before it is judged. *)
Settling == Init /\ [][Next \/ (IsSettled /\ UNCHANGED vars)]_vars

EveryDetail == <<known, heard, guilty, tip, abandoned, strong, running, joined, phase, last.by>>

(* What a reduced adversary must still be able to bring about. *)
Choices == <<phase, tip, abandoned, strong, running, guilty>>

(* The state under every renaming of the correct. The votes of the removed are never read. *)
Renamings == Permutations(Correct)

Anonymous ==
    <<phase, {{<<name[p], known[p], guilty[p], tip[p], abandoned[p], strong[p], joined[p], running[p],
                 {<<IF v.by \in Correct THEN name[v.by] ELSE v.by, v.block, v.marker>> : v \in {v \in heard[p] : v.by \notin guilty[p]}}>> :
                    p \in Correct} : name \in Renamings}>>

Covered ==
    /\ Fired(last'.action)
    /\ Reached("shift to the anchor", last'.action = "Select" /\ Prefers(tip[last'.by], tip'[last'.by]))
    /\ Reached("strong after a fork", IsSettled' /\ HasForked)
    /\ Reached("padding", last'.action = "Select" /\ HasLate(Parent(tip'[last'.by])))
    /\ Reached("two eliminations", last'.action = "Select" /\ Cardinality(Declarations(tip'[last'.by])) = 2)

UnderAttack == phase = "attack"

Level == <<1, 1>>
Uneven == <<2, 1>>
Even == <<2, 2>>
Tall == <<3, 1>>
Bare == <<0, 0>>

-----------------------------------------------------------------------------
BelowOwnBlock(marker, height) == IF marker < height THEN marker ELSE height - 1
OnlyInBranchSelect(line) == line = 22
OnlyWithChild(candidate, own, height) == Len(candidate) > height /\ IsEarlier(candidate[height], own[height])
AnyBlock(block, others) == TRUE
AnyFault(guilty_, members) == guilty_ # {}
NoFault(guilty_, members) == FALSE
Never == FALSE
=============================================================================
