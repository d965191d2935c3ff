package dev.unfork.properties.internal.protocols.gadget.variants;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.gadget.internal.Freezer;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.gadget.internal.Seen;
import dev.unfork.impl.inner.Instance;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.gadget.monitor.GadgetProperties;
import java.util.List;

/** The rules as the paper prints them, and repairs that fall short. */
final class PrintedRules {
  private PrintedRules() {}

  static List<Variant> all() {
    return List.of(
        Variant.printed(
            "bookmark-set",
            "equal bookmarks count once",
            GadgetProperties.GENESIS_KEEPS_CONFIRMED,
            new BookmarkSet()),
        Variant.printed(
            "repeated-genesis",
            "a client counts genesis messages, not validators",
            GadgetProperties.SAME_GENESIS,
            new RepeatedGenesis()),
        Variant.printed(
            "stale-instance",
            "the old instance's timers and witnesses outlive INIT",
            GadgetProperties.SAFETY,
            new StaleInstance()),
        Variant.printed(
            "timers-first",
            "a client's timers fire before that round's deliveries",
            GadgetProperties.FOLLOW_THE_LEADER,
            new TimersFirst()),
        Variant.printed(
            "all-timers-first",
            "every party's timers fire before that round's deliveries",
            GadgetProperties.BOOKMARKS_CONSISTENT,
            new AllTimersFirst()),
        Variant.printed(
            "hasty-genesis",
            "a client takes the first genesis with a majority, at once",
            GadgetProperties.SAFETY,
            new HastyGenesis()),
        Variant.partial(
            "stale-witnesses",
            "old timers are dropped, but old witnesses still count",
            GadgetProperties.LIVENESS,
            new StaleWitnesses()),
        Variant.partial(
            "uncontested-genesis",
            "a client waits Δ for a genesis, but heeds no votes against it",
            GadgetProperties.SAME_GENESIS,
            new Uncontested()),
        Variant.partial(
            "early-witness-lost",
            "INIT also drops what a client has seen of the new instance",
            GadgetProperties.LIVENESS,
            new EarlyWitnessLost()));
  }

  private static final class BookmarkSet implements Rules {
    @Override
    public boolean isVouchedFor(
        Log ledger, io.vavr.collection.List<Bookmark> delivered, Committee committee) {
      return committee.isMajority(
          delivered
              .distinctBy(Bookmark::ledger)
              .filter(b -> ledger.isPrefixOf(b.ledger()))
              .map(Bookmark::validator)
              .toSet());
    }
  }

  private static final class RepeatedGenesis implements Rules {
    @Override
    public boolean keepsVote(io.vavr.collection.List<Log> earlier, Log genesis) {
      return true;
    }

    @Override
    public boolean hasMajority(
        io.vavr.collection.Map<PartyId, io.vavr.collection.List<Log>> votes,
        Log genesis,
        Committee committee) {
      long stake =
          votes.foldLeft(
              0L,
              (sum, entry) ->
                  sum + committee.stakeOf(entry._1()) * entry._2().count(genesis::equals));
      return stake > committee.totalStake() - stake;
    }
  }

  private static class StaleWitnesses implements Rules {
    @Override
    public boolean accepts(Gadget gadget, Instance current, Message.Witnessed message) {
      return Rules.super.accepts(gadget, current, message)
          || Rules.super.accepts(gadget, gadget.first().instance(), message);
    }
  }

  /**
   * Part 1 runs on through the recovery. A wait that ends under the lock is lost; INIT empties S.
   */
  private static final class StaleInstance extends StaleWitnesses {
    @Override
    public Freezer keptAtRecover(Freezer freezer) {
      return freezer;
    }

    @Override
    public Freezer whileLocked(Freezer freezer, long now) {
      return new Freezer(freezer.ledger(), freezer.seen(), freezer.timers().after(now));
    }

    @Override
    public Freezer keptAtRestart(Freezer freezer) {
      return new Freezer(freezer.ledger(), Seen.NOTHING, freezer.timers());
    }
  }

  private static class TimersFirst implements Rules {
    @Override
    public Freezer clientBeforeDelivery(Freezer freezer, long now) {
      return freezer.expire(now, this);
    }
  }

  private static final class AllTimersFirst extends TimersFirst {
    @Override
    public Freezer validatorBeforeDelivery(Freezer freezer, long now) {
      return freezer.expire(now, this);
    }
  }

  private static class Uncontested implements Rules {
    @Override
    public boolean isContested(
        io.vavr.collection.Map<PartyId, io.vavr.collection.List<Log>> votes,
        Log genesis,
        Committee committee) {
      return false;
    }
  }

  private static final class HastyGenesis extends Uncontested {
    @Override
    public long genesisWait(int delta) {
      return 0;
    }
  }

  private static final class EarlyWitnessLost implements Rules {
    @Override
    public Freezer keptAtRestart(Freezer freezer) {
      return freezer.cleared();
    }
  }
}
