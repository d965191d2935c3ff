package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;
import io.vavr.collection.SortedMap;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;

/**
 * The commits and proofs of guilt that one party holds. Two commits for different blocks at one
 * height are a fork; a third adds nothing to that, and is dropped.
 *
 * @param height the last height up to which the commits form a chain from the genesis
 */
public record Commits(
    Execution execution,
    TendermintRules rules,
    SortedMap<Integer, List<Commit>> byHeight,
    int height,
    Log finalized,
    boolean forked,
    SortedSet<PartyId> guilty)
    implements Ledger {
  static Commits empty(Execution execution, TendermintRules rules) {
    return new Commits(
        execution, rules, TreeMap.empty(), 0, execution.genesis(), false, TreeSet.empty());
  }

  @Override
  public Reaction<Ledger> receive(InnerMessage message) {
    Reaction<Commits> reaction = add(message);
    return new Reaction<>(reaction.next(), reaction.broadcast());
  }

  Reaction<Commits> add(InnerMessage message) {
    if (message instanceof Commit commit) {
      return addCommit(commit);
    }
    if (message instanceof Evidence evidence
        && !guilty.contains(evidence.culprit())
        && evidence.isValid(execution, rules)) {
      SortedSet<PartyId> more = guilty.add(evidence.culprit());
      return new Reaction<>(
          new Commits(execution, rules, byHeight, height, finalized, forked, more),
          List.of(evidence));
    }
    return Reaction.silent(this);
  }

  // Guilt counts only once it has been sent as evidence. So it depends on the set of messages, and
  // not on which two commits came first.
  private Reaction<Commits> addCommit(Commit commit) {
    List<Commit> held = byHeight.getOrElse(commit.block().height(), List.empty());
    if (held.size() > 1
        || held.exists(c -> c.block().equals(commit.block()))
        || !commit.isValid(execution)) {
      return Reaction.silent(this);
    }
    SortedMap<Integer, List<Commit>> all =
        byHeight.put(commit.block().height(), held.append(commit));
    int reached = height;
    Log log = finalized;
    while (all.containsKey(reached + 1)
        && all.get(reached + 1).get().head().block().parent().equals(log)) {
      reached++;
      log = all.get(reached).get().head().block().log();
    }
    Commits next =
        new Commits(execution, rules, all, reached, log, forked || !held.isEmpty(), guilty);
    return new Reaction<>(
        next, List.<InnerMessage>of(commit).appendAll(held.flatMap(c -> blame(c, commit))));
  }

  private List<Evidence> blame(Commit one, Commit other) {
    List<Vote> votes = one.votes().appendAll(other.votes());
    return execution
        .committee()
        .members()
        .removeAll(guilty)
        .toList()
        .flatMap(member -> Evidence.among(votes.filter(v -> v.signer().equals(member)), rules));
  }
}
