--------------------------- MODULE MCStrongCommit ---------------------------
(* Trees of blocks, a reduction, and the variants of the strong commit. *)
EXTENDS StrongCommit, Coverage, Symmetry

CONSTANTS Height, Removed \* the numbers of removed replicas to try

TwoBranches == {[k \in 1..height |-> side] : height \in 1..Height, side \in {"a", "b"}}
BinaryTree == UNION {[1..height -> {"a", "b"}] : height \in 1..Height}

(* A vote that endorses nothing new only raises its signer's markers, and a third replica's *)
(* strong commit only binds it. Leaving both out of a violation leaves a violation.          *)
ReducedNext ==
    \/ \E p \in Correct : \E top \in {Max({0} \cup {Len(b) : b \in voted[p]})} :
            \E block \in {b \in Blocks : Len(b) > top} : Vote(p, block)
    \/ \E block \in {b \in Blocks : \E removed \in Removed : Endorsers(b) - removed >= StrongQuorum(removed)} :
            \E p \in Correct, removed \in Removed :
                Cardinality({q \in Correct \ {p} : strong[q] # <<>>}) < 2 /\ Commit(p, block, removed)

Reduced == Init /\ [][ReducedNext]_vars

EveryDetail == <<voted, endorsed, strong, base>>

(* What the reduced steps must still be able to bring about. *)
Commitments == <<endorsed, strong, base>>

Anonymous == Bag([p \in Correct |-> <<voted[p], endorsed[p], strong[p], base[p]>>])

Covered ==
    /\ Fired(last'.action)
    /\ Reached("strong after a shift", last'.action = "StrongCommit" /\ Cardinality(voted[last'.by]) > 1)

-----------------------------------------------------------------------------
AnyQuorum(parentIsStrong) == TRUE
AnyMarker(marker, height) == TRUE
AnyBranch(branch, settled) == TRUE

ScaledQuorum(removed) ==
    IF 3 * (MostFaulty - removed) <= N - removed THEN ((N - removed) * (2 * ((N - 1) \div 3) + 1) + N - 1) \div N
    ELSE (N + MostFaulty) \div 2 - removed + 1
=============================================================================
