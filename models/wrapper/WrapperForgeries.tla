-------------------------- MODULE WrapperForgeries --------------------------
(***************************************************************************)
(* An adversary that does not know what a valid message looks like. It     *)
(* goes through the well-typed ones that the faulty can sign, and offers   *)
(* those on which the receiver's rules, whatever they are, would act.      *)
(*                                                                         *)
(* A resolution removes any set, starts from any log in play or from an    *)
(* invented one, and is justified by any genesis messages: of the removed, *)
(* of another execution, or two of one signer. A proposal has any faulty   *)
(* signer, any nearby view and any QC. To keep their number within reach,  *)
(* a proposal is wrong in its removal, its justification or its header,    *)
(* and not in several of these at once.                                    *)
(***************************************************************************)
EXTENDS WrapperAdversary

Invention == <<"invented">>

LogsInPlay(e) == {<<>>, e.genesis, Invention} \cup {c.log : c \in OfType(Held, "certificate", e.exec)}

(* What may be added to a justification, at once. *)
Padding(e, removed) ==
    {{}, {m \in Held : m.type = "genesis" /\ m.exec # e.exec /\ m.by \notin removed /\ Public(m)}}
    \cup {{GenesisMessage(e.exec, f, log) : f \in signers} :
             log \in LogsInPlay(e), signers \in {Faulty \cap removed, Faulty \ removed}}

AnyResolutions(M, e) ==
    LET justifications(F) == OnePerSigner({m \in GenesisOnOffer(e) : m.by \notin F})
        guilty == Guilty(M, e)
    IN UNION {{Resolution(F, log, J) : log \in LogsInPlay(e), J \in justifications(F)} : F \in SUBSET Proc}
       \cup {Resolution(guilty, log, J \cup more) :
                log \in LogsInPlay(e), J \in justifications(guilty), more \in Padding(e, guilty)}

AnyProposals(s, M) ==
    LET e == Current(s)
        v == View(s)
        f == IF FaultyLeader(s) = {} THEN Min(Faulty) ELSE Min(FaultyLeader(s))
        views == {w \in v - 1..v + 1 : w >= 1}
        formed == {QC(R.view, R.resolution) : R \in Completable(e, 1..v)}
        usual == ForgedResolutions(M, e) \cup {qc.resolution : qc \in formed}
        \* The faulty alone may be a majority of those whom a resolution leaves.
        own(P) == IF IsMajority(Faulty, Remaining(e, P)) THEN {QC(w, P) : w \in views} ELSE {}
        claimed(P) == {[QC(Max({1, v - 1}), P) EXCEPT !.sound = FALSE]}
    IN UNION {{Proposal(e.exec, by, w, P, qc, 0) : by \in Faulty, w \in views, qc \in {NoQC} \cup formed \cup claimed(P)} :
                 P \in usual}
       \cup IF FaultyLeader(s) = {} THEN {}
            ELSE UNION {{Proposal(e.exec, f, v, P, qc, 0) : qc \in {NoQC} \cup own(P)} : P \in AnyResolutions(M, e)}

ProposalLies(p, M) ==
    LET s == Judge(p, M)
    IN IF s.voted >= View(s) \/ LeaderProposals(M, Current(s), View(s)) # {} THEN {}
       ELSE {{R} : R \in {R \in AnyProposals(s, M) : VoteDue(s, M \cup {R})}}

(* Votes of all the faulty, and no others, for something that no correct process has seen. *)
VoteLies(p, M) ==
    LET s == Judge(p, M)
        e == Current(s)
        resolutions == {Resolution(F, Invention, {}) : F \in SUBSET Proc}
        votes == {{R} \cup {VoteFor(g, R) : g \in Faulty} :
                     R \in {Proposal(e.exec, f, View(s), P, NoQC, 0) : f \in FaultyLeader(s), P \in resolutions}}
        finishVotes == {{FinishVoteFor(e.exec, g, P) : g \in Faulty} : P \in resolutions}
    IN (IF LockDue(s, M) THEN {} ELSE {batch \in votes : LockDue(s, M \cup batch)})
       \cup (IF Finished(M, e) # {} THEN {} ELSE {batch \in finishVotes : Finished(M \cup batch, e) # {}})

(* Once in a behaviour, a vote that is of another execution, for an impostor's proposal, or by one whom it removes. *)
Junk(p, M) ==
    LET e == Current(state[p])
        proposals == {Proposal(r, by, 1, Resolution(F, Invention, {}), NoQC, 0) :
                         r \in {e.exec, e.exec + 1}, by \in Faulty, F \in {{}, Faulty}}
        isFirst == \A m \in Held : m.type = "proposal" => m.resolution.genesis # Invention
    IN IF isFirst /\ state[p].recovering /\ View(state[p]) = 0 THEN {{VoteFor(Min(Faulty), R)} : R \in proposals} ELSE {}

InboxesWithJunk(p) == Then(p, LazyInboxes(p), Junk)

WithLies(p, inboxes) ==
    IF ~state[p].recovering THEN inboxes
    ELSE inboxes \cup Then(p, Then(p, Then(p, {Overdue(p)}, ProposalLies), QCs), VoteLies)

(* Each message still comes only when it has an effect. *)
InventiveInboxes(p) == WithLies(p, LazyInboxes(p))

(* No reduction: messages also come when they have none. *)
UnreducedInboxes(p) == WithLies(p, EagerInboxes(p))
=============================================================================
