package dev.unfork.impl.accountable;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.SortedSet;

/** What a set of messages proves about one execution, whatever the order in which they came. */
public interface Ledger {
  /** Takes in a message. The reaction passes on what was news, with any proofs that follow. */
  Reaction<Ledger> receive(InnerMessage message);

  /** The longest certified log, which extends the genesis. It means nothing once forked. */
  Log finalized();

  /** Whether the messages hold a consistency violation. */
  boolean forked();

  /** The members for whom the messages hold a proof of guilt. */
  SortedSet<PartyId> guilty();
}
