package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.trace.TraceWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What can be seen of the environment, and of a correct party of any implementation. */
public sealed interface Fact {
  /** A client woke. */
  record Woke(PartyId party) implements Fact {}

  /** A client went to sleep for ever. */
  record Slept(PartyId party) implements Fact {}

  /** A validator or client is faulty from now on. */
  record Corrupted(PartyId party) implements Fact {}

  /** The next recovery was announced, whose broadcast takes u_BC {@code rounds}. */
  record Announced(int instance, List<PartyId> members, Map<PartyId, Long> stakes, long rounds)
      implements Fact {
    /** The members, each with its stake or with 1. */
    public Committee committee() {
      return Parties.committee(members, stakes);
    }
  }

  /**
   * The last announcement does not reach all at once.
   *
   * @param madeAt when it was made, by the clock of whoever made it
   * @param unaware those that it is still to reach, each with the time by which it will have
   */
  record Spreading(long madeAt, Map<PartyId, Long> unaware) implements Fact, TraceWriter.Implied {}

  /** It has reached a party. */
  record Heard(PartyId party) implements Fact, TraceWriter.Echo {}

  /** A validator was handed a transaction. */
  record Submitted(PartyId party, Transaction transaction) implements Fact {}

  /** A party holds a witness or a commit of the current instance. */
  record Witnessed(PartyId party, Log ledger) implements Fact {}

  /** A validator's broadcast ended. */
  record Delivered(PartyId party, List<Bookmark> bookmarks) implements Fact {}

  /** A party that is catching up started an instance that is over. */
  record Revisited(PartyId party, int instance, Log genesis) implements Fact, TraceWriter.Implied {
    @Override
    public Optional<Record> shownBy() {
      return Optional.of(new Restarted(party, genesis, Optional.of(instance)));
    }
  }

  /** A client's confirmed ledger, or a validator's bookmark, is now this. */
  sealed interface Took extends Fact {
    PartyId party();

    Log ledger();
  }

  /** A client confirmed a ledger. */
  record Confirmed(PartyId party, Log ledger) implements Took {}

  /** A validator bookmarked one. */
  record Bookmarked(PartyId party, Log ledger) implements Took {}

  /** A party started an instance from this genesis; the latest, if it does not say which. */
  record Restarted(PartyId party, Log ledger, Optional<Integer> instance) implements Took {}
}
