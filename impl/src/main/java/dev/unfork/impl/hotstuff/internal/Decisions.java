package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;

/**
 * The decisions and proofs of guilt that one party holds. One that conflicts with the tip is a
 * fork; a third adds nothing to that, and is dropped.
 *
 * @param decided the digests of the tip's block and its ancestors
 */
public record Decisions(
    Execution execution,
    VotingRules rules,
    Tree tree,
    Option<Decide> tip,
    Set<Digest> decided,
    boolean forked,
    SortedSet<PartyId> guilty)
    implements Ledger {

  static Decisions empty(Execution execution, VotingRules rules) {
    return new Decisions(
        execution, rules, Tree.EMPTY, Option.none(), HashSet.empty(), false, TreeSet.empty());
  }

  @Override
  public Log finalized() {
    return Prepared.logOf(tip.map(Decide::prepared), execution);
  }

  @Override
  public Reaction<Ledger> receive(InnerMessage message) {
    Reaction<Decisions> reaction = add(message);
    return new Reaction<>(reaction.next(), reaction.broadcast());
  }

  Reaction<Decisions> add(InnerMessage message) {
    if (message instanceof ProofOfGuilt proof
        && !guilty.contains(proof.culprit())
        && proof.isValid(execution, rules)) {
      return new Reaction<>(
          new Decisions(execution, rules, tree, tip, decided, forked, guilty.add(proof.culprit())),
          List.of(proof));
    }
    if (message instanceof Decide decide
        && !forked
        && !decided.contains(decide.prepared().block().digest())
        && Ballot.of(Ballot.Phase.COMMIT, decide.prepared().block())
            .isCertifiedBy(decide.votes(), execution)) {
      return tree.admit(decide.prepared(), execution)
          .map(grown -> with(grown.tree()).addVerified(new Decide(grown.tip(), decide.votes())))
          .getOrElse(() -> Reaction.silent(this));
    }
    return Reaction.silent(this);
  }

  Decisions with(Tree other) {
    return other == tree
        ? this
        : new Decisions(execution, rules, other, tip, decided, forked, guilty);
  }

  // Guilt counts only once it has been sent as a proof. So it depends on the set of messages, and
  // not on which two decisions came first.
  private Reaction<Decisions> addVerified(Decide decide) {
    List<Block> fresh =
        decide
            .prepared()
            .chain()
            .map(Prepared::block)
            .takeWhile(block -> !decided.contains(block.digest()))
            .toList();
    if (tip.forAll(old -> fresh.last().height() > old.prepared().block().height())) {
      Set<Digest> all = decided.addAll(fresh.map(Block::digest));
      return new Reaction<>(
          new Decisions(execution, rules, tree, Option.some(decide), all, false, guilty),
          List.of(decide));
    }
    List<Decide> rivals = List.of(tip.get(), decide).sortBy(one -> one.prepared().block().view());
    return new Reaction<>(
        new Decisions(execution, rules, tree, tip, decided, true, guilty),
        List.<InnerMessage>of(decide).appendAll(blame(rivals.head(), rivals.last().prepared())));
  }

  /**
   * The proofs that a prepare QC of the tip's view, or a later one, gives if it conflicts with the
   * tip. Every leader would build on it and no replica vote for that, so past the bound it stalls
   * the execution without a fork.
   */
  List<ProofOfGuilt> proofsFrom(Option<Prepared> highest) {
    return tip.isDefined() && Prepared.viewOf(highest) >= tip.get().prepared().block().view()
        ? blame(tip.get(), highest.get())
        : List.empty();
  }

  /** The later one's chain must step over the view of the earlier, or have another block in it. */
  private List<ProofOfGuilt> blame(Decide earlier, Prepared later) {
    Block block = earlier.prepared().block();
    Prepared step = later.chain().takeWhile(link -> link.block().view() >= block.view()).last();
    if (step.block().digest().equals(block.digest())) {
      return List.empty();
    }
    boolean sameView = step.block().view() == block.view();
    Ballot first = Ballot.of(sameView ? Ballot.Phase.PREPARE : Ballot.Phase.COMMIT, block);
    Ballot second = Ballot.of(Ballot.Phase.PREPARE, step.block());
    Signatures firsts = sameView ? earlier.prepared().votes() : earlier.votes();
    return firsts
        .signers()
        .toList()
        .filter(step.votes().signers()::contains)
        .map(
            signer ->
                new ProofOfGuilt(first.voteIn(firsts, signer), second.voteIn(step.votes(), signer)))
        .filter(proof -> !guilty.contains(proof.culprit()) && proof.isValid(execution, rules));
  }
}
