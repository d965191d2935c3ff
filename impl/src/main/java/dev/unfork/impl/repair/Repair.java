package dev.unfork.impl.repair;

import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.internal.Padding;
import dev.unfork.impl.internal.factory.Factory;

/**
 * The inputs that all replicas of one ledger share.
 *
 * <p>A <em>branch</em> is a chain of blocks, and is named by the {@link Log} of its blocks' names.
 * Channels must be authenticated.
 *
 * @param chain its resilience must be {@link Resilience#THIRDS}
 * @param parties n; they are p1 and onwards, and stake does not count
 * @param mostFaulty f*, up to which strong commits are safe
 * @param firstBatch b, how many blocks a retrieval asks for at first
 */
public record Repair(
    Chain chain, ChainedProtocol inner, int parties, int mostFaulty, int firstBatch) {
  /** Transactions that start with this are the protocol's own, and are not taken from clients. */
  public static final String RESERVED = Padding.RESERVED;

  /** Refuses numbers that make no sense. */
  public Repair {
    if (!chain.resilience().equals(Resilience.THIRDS)) {
      throw new IllegalArgumentException("branch repair needs a resilience of one third");
    }
    if (mostFaulty < 0 || mostFaulty >= parties || firstBatch < 1) {
      throw new IllegalArgumentException(
          "branch repair needs 0 ≤ f* < n and b ≥ 1, not n = "
              + parties
              + ", f* = "
              + mostFaulty
              + " and b = "
              + firstBatch);
    }
  }

  /** A replica with an empty log. */
  public Party<Message, Event> party(Signer signer) {
    Factory.OfRepair<Repair, Party<Message, Event>> factory = Factory.get(Factory.OfRepair.class);
    return factory.party(this, signer);
  }

  /** Whether an accusation is proven. Anyone can tell, with no other message. */
  public boolean upholds(Accusation accusation) {
    return inner
        .ledger(execution(accusation.execution(), Committee.ofSize(parties), Log.empty()))
        .receive(accusation.proof())
        .next()
        .guilty()
        .contains(accusation.culprit());
  }

  /**
   * The run of the inner protocol that follows a branch. Its signatures count nowhere else, so a
   * replica that shifts never seems to contradict itself.
   *
   * @param root the empty branch, or one that ends by declaring faults
   */
  public Execution execution(Log root, Committee members, Log genesis) {
    Chain own =
        new Chain(
            chain.id() + "/" + root.digest(),
            chain.resilience(),
            chain.verifier(),
            transaction -> Padding.is(transaction) || takes(transaction));
    return new Execution(own, 1, members, genesis);
  }

  /** Whether a client may submit this. */
  public boolean takes(Transaction transaction) {
    return !transaction.payload().startsWith(RESERVED) && chain.admits().test(transaction);
  }
}
