------------------------- MODULE SignedCertificates -------------------------
(* Certificates that are made of quorums of votes, for refinements of module AccountabilityContract. *)
EXTENDS Resilience

EveryQuorum == {Q \in SUBSET Proc : IsQuorum(Q, Proc)}

(* Each way to give every ballot a quorum of those who may have signed it. *)
RECURSIVE Signings(_, _)
Signings(ballots, signers) ==
    IF ballots = {} THEN {{}}
    ELSE LET ballot == CHOOSE ballot \in ballots : TRUE
             quorums == {Q \in EveryQuorum : Q \subseteq signers[ballot]}
         IN {rest \cup {[ballot |-> ballot, signers |-> Q]} : Q \in quorums, rest \in Signings(ballots \ {ballot}, signers)}

CertificatesOf(log, ballots, SignersOf(_)) ==
    {[log |-> log, quorums |-> quorums] : quorums \in Signings(ballots, [ballot \in ballots |-> SignersOf(ballot)])}

(* Those who signed a ballot in each of the two, where the two ballots are a proof of guilt. *)
ProvenBy(c, d, Incriminate(_, _)) ==
    UNION {IF Incriminate(a.ballot, b.ballot) THEN a.signers \cap b.signers ELSE {} : a \in c.quorums, b \in d.quorums}
=============================================================================
