----------------------------- MODULE ShownVotes -----------------------------
(* What the Java of Tendermint and of HotStuff is compared with. *)
EXTENDS Resilience, TLC

OneThird == <<1, 3>>

(* A vote, and its signer's state after it. `lock` is empty where the Java's cannot be seen. *)
ShownVote(step, signed, lock) == step @@ [state |-> [votes |-> Cardinality(signed[step.by]), lock |-> lock]]

(* What follows from all votes at the end. Each of the `forks` is a set of two blocks, and must convict. *)
ShownOutcome(signed, Incriminate(_, _), decided, forks) ==
    LET all == UNION {signed[p] : p \in Correct}
    IN [votes |-> Cardinality(UNION {{p} \X signed[p] : p \in Correct}),
        proofs |-> {{pair[1], pair[2]} : pair \in {pair \in all \X all : Incriminate(pair[1], pair[2])}},
        decided |-> decided,
        convicting |-> forks]
=============================================================================
