package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.internal.Validity;
import dev.unfork.impl.wrapper.internal.ViewSchedule;
import dev.unfork.impl.wrapper.internal.voting.Quorums;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The well-formed messages that the faulty parties can sign in one recovery. */
record Coalition(List<Signer> keys, ExecutionKnowledge known, ViewSchedule views) {
  List<Message> claim(Move.Claim move) {
    return keys.stream()
        .filter(key -> move.by().contains(key.id()))
        .<Message>map(key -> claim(key, known.onGenesis(move.branch())))
        .toList();
  }

  Message.Genesis claim(Signer key, Log log) {
    return Message.Genesis.sign(chain(), execution().number(), log, key);
  }

  Optional<Proposal> propose(Move.Propose move) {
    return leader(move.view()).map(leader -> proposal(move, leader));
  }

  private Proposal proposal(Move.Propose move, Signer leader) {
    Option<Message.Votes> real = completableQc(move.qcView());
    Resolution resolution = real.map(qc -> qc.proposal().resolution()).getOrElse(() -> fresh(move));
    Option<Message.Votes> qc =
        Option.when(
            move.qcView() > 0,
            () -> real.getOrElse(() -> votesFor(resolution, move.qcView(), leader)));
    return Proposal.sign(chain(), resolution, move.view(), qc, leader);
  }

  /** All votes for a proposal that carries no QC. */
  Message.Votes votesFor(Resolution resolution, int view, Signer leader) {
    return votesFor(Proposal.sign(chain(), resolution, view, Option.none(), leader));
  }

  /** All votes that exist or can be signed. */
  Message.Votes votesFor(Proposal proposal) {
    Signatures all = known.votes.getOrDefault(proposal, Signatures.none());
    for (Signer key : voters(proposal.resolution())) {
      all = all.and(Message.Votes.sign(chain(), proposal, key).signatures());
    }
    return new Message.Votes(proposal, all);
  }

  /** All finish votes that exist or can be signed. */
  Message.FinishVotes finishVotesFor(Resolution resolution) {
    Signatures all = known.finishVotes.getOrDefault(resolution, Signatures.none());
    for (Signer key : voters(resolution)) {
      all = all.and(Message.FinishVotes.sign(chain(), resolution, key).signatures());
    }
    return new Message.FinishVotes(resolution, all);
  }

  /** The proposals of a view that a correct party has voted for, the target's own first. */
  List<Proposal> votedOn(int view, PartyId target) {
    return known.votes.entrySet().stream()
        .filter(tally -> tally.getKey().view() == view)
        .sorted(Comparator.comparing(tally -> !tally.getValue().signers().contains(target)))
        .<Proposal>map(Map.Entry::getKey)
        .toList();
  }

  Optional<Message> finish() {
    return known.votes.keySet().stream()
        .reduce((earlier, later) -> later)
        .map(p -> finishVotesFor(p.resolution()));
  }

  Optional<Message> usurp(Move.Usurp move) {
    Resolution resolution = unjustified(move.remove(), Log.empty());
    return move.finish()
        ? Optional.of(finishVotesFor(resolution))
        : leader(move.view()).map(leader -> votesFor(resolution, move.view(), leader));
  }

  /** The finish-QCs that can be completed for resolutions with a correct party's finish vote. */
  List<Message.FinishVotes> completableFinishQcs() {
    return known.finishVotes.entrySet().stream()
        .filter(tally -> tally.getValue().signers().exists(known.claims::containsKey))
        .map(tally -> finishVotesFor(tally.getKey()))
        .filter(qc -> isMajority(qc.resolution(), qc.signatures()))
        .toList();
  }

  Resolution unjustified(Collection<PartyId> removed, Log genesis) {
    return new Resolution(
        execution().number(), io.vavr.collection.TreeSet.ofAll(removed), genesis, Vector.empty());
  }

  Optional<Signer> leader(int view) {
    Vector<PartyId> leaders = views.leaders(execution().committee());
    return keys.stream()
        .filter(key -> leaders.indexOf(key.id()) == view - 1 && view >= 1)
        .findFirst();
  }

  Chain chain() {
    return execution().chain();
  }

  Execution execution() {
    return known.execution;
  }

  private Resolution fresh(Move.Propose move) {
    io.vavr.collection.Set<PartyId> guilty = io.vavr.collection.TreeSet.ofAll(known.guilty);
    Committee voters = execution().committee().without(guilty);
    Seq<Message.Genesis> quoted =
        Vector.ofAll(keys)
            .map(key -> claim(key, known.onGenesis(move.branch())))
            .appendAll(known.claims.values())
            .filter(
                claim -> voters.contains(claim.signer()) && !move.omit().contains(claim.signer()));
    Log genesis =
        move.erase()
            ? Log.empty()
            : Validity.majorityLog(quoted, voters).getOrElse(execution().genesis());
    return new Resolution(execution().number(), guilty, genesis, quoted);
  }

  private Option<Message.Votes> completableQc(int view) {
    return Vector.ofAll(known.votes.keySet())
        .filter(proposal -> proposal.view() == view)
        .map(this::votesFor)
        .find(qc -> isMajority(qc.proposal().resolution(), qc.signatures()));
  }

  private boolean isMajority(Resolution resolution, Signatures votes) {
    return Quorums.isMajority(execution(), resolution.removed(), votes.signers());
  }

  private List<Signer> voters(Resolution resolution) {
    return keys.stream()
        .filter(key -> Quorums.mayVote(execution(), resolution.removed(), key.id()))
        .toList();
  }
}
