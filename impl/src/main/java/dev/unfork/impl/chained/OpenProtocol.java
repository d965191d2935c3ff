package dev.unfork.impl.chained;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;

/** A chained protocol that lets a fault detector look into its messages. */
public interface OpenProtocol extends ChainedProtocol {
  /** Every act that a message claims, unverified. A proof of guilt has none. */
  List<Act> acts(Execution execution, InnerMessage message);

  /** Who proposes in a round. */
  PartyId leader(Execution execution, int height, int round);
}
