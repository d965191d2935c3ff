package dev.unfork.impl.wrapper;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The paper's r-proposal (F, σ, M, r): whom to remove, where to go on from, and why there. */
public final class Resolution {
  private final int execution;
  private final SortedSet<PartyId> removed;
  private final Log genesis;
  private final List<Message.Genesis> justification;
  private final Digest digest;

  /** Takes the parts as they come; a process judges them when it is asked to vote. */
  public Resolution(
      int execution, Set<PartyId> removed, Log genesis, Seq<Message.Genesis> justification) {
    this.execution = execution;
    this.removed = TreeSet.ofAll(removed);
    this.genesis = genesis;
    this.justification = List.ofAll(justification).sortBy(Message.Genesis::signer);
    this.digest =
        Encoding.of("resolution")
            .add(execution)
            .addParties(removed)
            .add(genesis.digest())
            .addAll(this.justification.map(Resolution::quote))
            .digest();
  }

  private static Digest quote(Message.Genesis message) {
    return Encoding.of("quoted genesis")
        .add(message.execution())
        .add(message.log().digest())
        .add(message.signer().number())
        .add(message.signature().digest())
        .digest();
  }

  /** r: the execution that forked. */
  public int execution() {
    return execution;
  }

  /** F. */
  public SortedSet<PartyId> removed() {
    return removed;
  }

  /** σ. */
  public Log genesis() {
    return genesis;
  }

  /** M, in the order of the signers. */
  public List<Message.Genesis> justification() {
    return justification;
  }

  /** Identifies all four parts. */
  public Digest digest() {
    return digest;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Resolution resolution && digest.equals(resolution.digest);
  }

  @Override
  public int hashCode() {
    return digest.hashCode();
  }

  @Override
  public String toString() {
    return "Resolution[" + execution + ", " + removed + ", " + genesis + ", " + justification + "]";
  }
}
