package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PARTIAL;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PRINTED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.UNSPECIFIED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.BookmarksConsistent;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.BroadcastValid;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.FollowTheLeader;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.GenesisKeepsConfirmed;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.LedgersGrow;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.Liveness;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.Safety;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.SameGenesis;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.gadget.internal.Freezer;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.gadget.internal.Seen;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.Optional;

/** The gadgets with one of their rules changed. */
enum GadgetVariants implements Rules, Variant.Declaration {
  BOOKMARK_SET(PRINTED, GenesisKeepsConfirmed, "equal bookmarks count once") {
    @Override
    public boolean isVouchedFor(Log ledger, List<Bookmark> delivered, Committee committee) {
      return committee.isMajority(
          delivered
              .distinctBy(Bookmark::ledger)
              .filter(b -> ledger.isPrefixOf(b.ledger()))
              .map(Bookmark::validator)
              .toSet());
    }
  },
  REPEATED_GENESIS(PRINTED, SameGenesis, "a client counts genesis messages, not validators") {
    @Override
    public boolean keepsVote(List<Log> earlier, Log genesis) {
      return true;
    }

    @Override
    public boolean hasMajority(Map<PartyId, List<Log>> votes, Log genesis, Committee committee) {
      long stake =
          votes.foldLeft(
              0L,
              (sum, entry) ->
                  sum + committee.stakeOf(entry._1()) * entry._2().count(genesis::equals));
      return stake > committee.totalStake() - stake;
    }
  },
  // Part 1 runs on through the recovery. A wait that ends under the lock is lost; INIT empties S.
  STALE_INSTANCE(UNSPECIFIED, Safety, "the old instance's timers and witnesses outlive INIT") {
    @Override
    public boolean accepts(Gadget gadget, Instance current, Message.Witnessed message) {
      return super.accepts(gadget, current, message)
          || super.accepts(gadget, gadget.first().instance(), message);
    }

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
  },
  TIMERS_FIRST(
      UNSPECIFIED, FollowTheLeader, "a client's timers fire before that round's deliveries") {
    @Override
    public Freezer clientBeforeDelivery(Freezer freezer, long now) {
      return freezer.expire(now, this);
    }
  },
  ALL_TIMERS_FIRST(
      UNSPECIFIED,
      BookmarksConsistent,
      "every party's timers fire before that round's deliveries") {
    @Override
    public Freezer clientBeforeDelivery(Freezer freezer, long now) {
      return freezer.expire(now, this);
    }

    @Override
    public Freezer validatorBeforeDelivery(Freezer freezer, long now) {
      return freezer.expire(now, this);
    }
  },
  HASTY_GENESIS(PRINTED, Safety, "a client takes the first genesis with a majority, at once") {
    @Override
    public boolean isContested(Map<PartyId, List<Log>> votes, Log genesis, Committee committee) {
      return false;
    }

    @Override
    public long genesisWait(int delta) {
      return 0;
    }
  },
  STALE_WITNESSES(PARTIAL, Liveness, "old timers are dropped, but old witnesses still count") {
    @Override
    public boolean accepts(Gadget gadget, Instance current, Message.Witnessed message) {
      return super.accepts(gadget, current, message)
          || super.accepts(gadget, gadget.first().instance(), message);
    }
  },
  UNCONTESTED_GENESIS(
      PARTIAL, SameGenesis, "a client waits Δ for a genesis, but heeds no votes against it") {
    @Override
    public boolean isContested(Map<PartyId, List<Log>> votes, Log genesis, Committee committee) {
      return false;
    }
  },
  EARLY_WITNESS_LOST(
      PARTIAL, Liveness, "INIT also drops what a client has seen of the new instance") {
    @Override
    public Freezer keptAtRestart(Freezer freezer) {
      return freezer.cleared();
    }
  },
  SHORT_CLIENT_WAIT(WEAKENED, FollowTheLeader, "a client waits 3Δ − 1") {
    @Override
    public long confirmWait(int delta) {
      return super.confirmWait(delta) - 1;
    }
  },
  LONG_CLIENT_WAIT(WEAKENED, Liveness, "a client waits 3Δ + 1") {
    @Override
    public long confirmWait(int delta) {
      return super.confirmWait(delta) + 1;
    }
  },
  SHORT_FREEZING_WAIT(WEAKENED, Safety, "Algorithm 1 waits Δ − 1") {
    @Override
    public long freezingWait(int delta) {
      return super.freezingWait(delta) - 1;
    }
  },
  LONG_FREEZING_WAIT(WEAKENED, Liveness, "Algorithm 1 waits Δ + 1") {
    @Override
    public long freezingWait(int delta) {
      return super.freezingWait(delta) + 1;
    }
  },
  SHORT_BOOKMARK_WAIT(WEAKENED, BookmarksConsistent, "a validator waits Δ − 1") {
    @Override
    public long bookmarkWait(int delta) {
      return delta - 1L;
    }
  },
  NO_CLIENT_GOSSIP(WEAKENED, Safety, "clients do not pass witnesses on") {
    @Override
    public boolean clientsGossip() {
      return false;
    }
  },
  NO_VALIDATOR_GOSSIP(WEAKENED, FollowTheLeader, "validators do not pass witnesses on") {
    @Override
    public boolean validatorsGossip() {
      return false;
    }
  },
  NO_FREEZE(WEAKENED, Safety, "line 10 does not look for conflicts") {
    @Override
    public boolean isClear(Seen seen, Log candidate) {
      return true;
    }
  },
  SHRINKING_LEDGER(WEAKENED, LedgersGrow, "line 10 does not ask that the ledger has grown") {
    @Override
    public boolean supersedes(Log candidate, Log ledger) {
      return true;
    }
  },
  NO_LOCK(WEAKENED, Safety, "a recovering client's ledger is not locked") {
    @Override
    public Freezer whileLocked(Freezer freezer, long now) {
      return freezer.expire(now, this);
    }
  },
  SHORT_GENESIS_WAIT(WEAKENED, SameGenesis, "a client waits Δ − 1 for votes against a genesis") {
    @Override
    public long genesisWait(int delta) {
      return delta - 1L;
    }
  },
  ANY_DISSENT(WEAKENED, Liveness, "one vote against a genesis keeps a client locked") {
    @Override
    public boolean isContested(Map<PartyId, List<Log>> votes, Log genesis, Committee committee) {
      return votes.values().flatMap(logs -> logs).exists(log -> !log.equals(genesis));
    }
  },
  LONGEST_BOOKMARK(
      WEAKENED, GenesisKeepsConfirmed, "the longest bookmark is the genesis, whoever sent it") {
    @Override
    public boolean isVouchedFor(Log ledger, List<Bookmark> delivered, Committee committee) {
      return true;
    }
  },
  BOOKMARKS_BY_HEAD(
      WEAKENED, GenesisKeepsConfirmed, "bookmarks are counted by head, not by stake") {
    @Override
    public boolean isVouchedFor(Log ledger, List<Bookmark> delivered, Committee committee) {
      return 2 * delivered.count(b -> ledger.isPrefixOf(b.ledger())) > committee.members().size();
    }
  },
  PENDING_DROPPED(WEAKENED, Liveness, "pending transactions are not carried over") {
    @Override
    public Set<Transaction> carriedOver(Set<Transaction> pool, Log bookmark, Log genesis) {
      return pool.take(0);
    }
  },
  BOOKMARKED_DROPPED(
      WEAKENED, Liveness, "transactions in a validator's own bookmark are not carried over") {
    @Override
    public Set<Transaction> carriedOver(Set<Transaction> pool, Log bookmark, Log genesis) {
      return super.carriedOver(pool, bookmark, genesis).removeAll(bookmark.transactions());
    }
  },
  EARLY_MESSAGES_DROPPED(
      WEAKENED, BroadcastValid, "a message that overtakes the announcement is dropped") {
    @Override
    public boolean keepsEarly() {
      return false;
    }
  };

  /** In the order of the docs. */
  static final java.util.List<Variant> ALL =
      Variant.declaredBy(values(), BroadcastVariants.values(), SyncHotStuffVariants.values());

  private final Variant variant;

  GadgetVariants(Variant.Origin origin, Property violates, String change) {
    variant = Variant.of(name(), origin, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }

  /** The rules of a variant, or the right ones. */
  static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.RIGHT, values(), BroadcastVariants.values());
  }

  /** The same for Sync HotStuff. */
  static HotStuffRules hotStuffRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, HotStuffRules.RIGHT, SyncHotStuffVariants.values());
  }
}
