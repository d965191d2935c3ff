--------------------------- MODULE RefineHotStuff ---------------------------
(* Module HotStuff as an instance of AbsHotStuff. *)
EXTENDS MCHotStuff

AllBlocks ==
    LET upTo[k \in 0..LastView] == IF k = 0 THEN {<<>>} ELSE upTo[k - 1] \cup UNION {Children(b) : b \in upTo[k - 1]}
    IN upTo[LastView]

AnyDecision == [block |-> <<>>, quorum |-> Proc]

Abs == INSTANCE HotStuffProof WITH
    Node <- Correct, Log <- AllBlocks, Group <- SUBSET Proc, IsIn <- LAMBDA p, Q : p \in Q,
    IsPrefix <- LAMBDA a, b : a = <<>> \/ a \in Ancestry(b), Parent <- LAMBDA b : SubSeq(b, 1, Len(b) - 1),
    First <- AnyDecision, Second <- AnyDecision

GhostInit == TRUE
GhostNext == TRUE

HasSameTerms ==
    /\ \A a, b \in Abs!Ballots : Incriminating(a, b) = Abs!Incriminating(a, b)
    /\ \A block \in AllBlocks : Decision(block) = Abs!Decision(block)
    /\ ~ReachesRhoC(Faulty, Proc) => Abs!IsBelowBound

Linked ==
    /\ last.action = "Init" => HasSameTerms
    /\ \A block \in Certified("commit") : \A ballot \in Decision(block) : Abs!HasQC(ballot.phase, ballot.block)
=============================================================================
