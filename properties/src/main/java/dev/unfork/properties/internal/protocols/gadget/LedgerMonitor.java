package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is confirmed and bookmarked: Lemmas 1 and 3 to 5. It must see a fact before {@link
 * Membership} does.
 */
final class LedgerMonitor extends PropertyMonitor<Fact> {
  private final Membership membership;
  private final List<String> summary = new ArrayList<>();

  // While ledgers do not conflict, the longest stands for all.
  private HeldLog confirmed;
  private Optional<HeldLog> bookmarked;

  /** The same in the instance before. */
  private Optional<HeldLog> bookmarkedBefore = Optional.empty();

  /** What is confirmed by every clock, and what has been confirmed since, with its times. */
  private HeldLog followed;

  private final Deque<Map.Entry<Long, HeldLog>> young = new ArrayDeque<>();

  /** By instance: what had been confirmed when it was announced, and its first genesis. */
  private final Map<Integer, HeldLog> locks = new HashMap<>();

  private final Map<Integer, HeldLog> geneses = new HashMap<>();

  /** The distinct geneses of the current instance. */
  private final Map<Log, HeldLog> starts = new LinkedHashMap<>();

  /** Whether a bookmark may have fallen behind in this round. */
  private boolean moved;

  LedgerMonitor(Membership membership, Breaches breaches) {
    super(breaches);
    this.membership = membership;
    PartyId first = Collections.min(membership.conditions.clients());
    this.confirmed = new HeldLog(first, membership.conditions.genesis(), Place.NOWHERE);
    this.followed = confirmed;
    this.bookmarked = membership.bookmarks.values().stream().findFirst();
  }

  @Override
  public void conclude() {
    // These are judged on the longest ledger alone.
    boolean conflict = breaches.has(GadgetProperties.Safety);
    String agreeing = "ledgers that do not conflict";
    lacksIf(conflict, agreeing, GadgetProperties.FollowTheLeader, GadgetProperties.Liveness);
    lacksIf(conflict && !geneses.isEmpty(), agreeing, GadgetProperties.GenesisKeepsConfirmed);
    lacksIf(
        breaches.has(GadgetProperties.LedgersGrow),
        "ledgers that only grow",
        GadgetProperties.Liveness);

    lacksIf(
        confirmed.log().equals(membership.conditions.genesis()) && membership.instance == 1,
        "confirmed lines",
        GadgetProperties.Safety);
  }

  /** What came of each recovery. */
  List<String> summary() {
    return summary;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Announced) {
      locks.put(membership.instance + 1, confirmed);
      starts.clear();
      bookmarkedBefore = bookmarked;
      bookmarked = Optional.empty();
    } else if (fact instanceof Fact.Revisited old) {
      checkGenesis(time, old.instance(), held(old.party(), old.genesis()));
    } else if (fact instanceof Fact.Took took) {
      HeldLog claim = held(took.party(), took.ledger());
      if (took instanceof Fact.Restarted) {
        checkGenesis(time, membership.instance, claim);
        starts.putIfAbsent(claim.log(), claim);
      }
      boolean unaware =
          !(took instanceof Fact.Restarted) && membership.isUnaware(took.party(), time);
      if (!membership.isClient(took.party())) {
        bookmark(time, claim, unaware);
        return;
      }
      confirm(time, claim);
      if (unaware) {
        locks.merge(membership.instance, claim, HeldLog::orLonger);
        // Others may have restarted before the announcement reached this client.
        starts.values().forEach(genesis -> checkKeeps(time, claim, genesis));
      }
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    while (!young.isEmpty() && isDue(young.getFirst().getKey(), time)) {
      followed = young.getFirst().getValue();
      checkFollowed(young.removeFirst().getKey() + clock.skew());
    }
    if (moved || outages.any()) {
      checkFollowed(time);
    }
    moved = false;
  }

  private void checkFollowed(long time) {
    for (HeldLog bookmark : membership.bookmarks.values()) {
      if (!membership.isAbsent(bookmark.party(), time)) {
        checkFollows(time, followed.log(), bookmark);
      }
    }
  }

  private void checkFollows(long time, Log owed, HeldLog bookmark) {
    if (!membership.conditions.freezing() && !owed.isPrefixOf(bookmark.log())) {
      breach(GadgetProperties.FollowTheLeader, time, bookmark.place(), followed.place())
          .note("%s had confirmed %s, but the bookmark of %s was %s", followed, bookmark);
    }
  }

  private void bookmark(long time, HeldLog claim, boolean unaware) {
    tried(GadgetProperties.BookmarksConsistent);
    // A retraction counts at once, though the bookmark may grow again in this round.
    checkFollows(
        time,
        followed.log().commonPrefix(membership.bookmarks.getOrDefault(claim.party(), claim).log()),
        claim);
    moved |= !followed.log().isPrefixOf(claim.log());
    HeldLog longest = (unaware ? bookmarkedBefore : bookmarked).orElse(claim);
    checkCompatible(GadgetProperties.BookmarksConsistent, "bookmarked", time, longest, claim);
    if (unaware) {
      bookmarkedBefore = Optional.of(longest.orLonger(claim));
    } else {
      bookmarked = Optional.of(longest.orLonger(claim));
    }
  }

  private void confirm(long time, HeldLog claim) {
    HeldLog before = membership.ledgers.getOrDefault(claim.party(), claim);
    if (!before.log().isPrefixOf(claim.log())) {
      breach(GadgetProperties.LedgersGrow, time, before.place(), claim.place())
          .note("%s went from %s to %s", before, claim.log());
    }
    tried(GadgetProperties.LedgersGrow);
    if (claim.log().length() > membership.conditions.genesis().length()) {
      tried(GadgetProperties.Safety);
    }
    if (claim.log().length() > confirmed.log().length()) {
      if (!membership.conditions.freezing()) {
        tried(GadgetProperties.FollowTheLeader);
      }
      if (!young.isEmpty() && young.getLast().getKey() == time) {
        young.removeLast();
      }
      young.add(Map.entry(time, claim));
    }
    checkCompatible(GadgetProperties.Safety, "confirmed", time, confirmed, claim);
    confirmed = confirmed.orLonger(claim);
  }

  private void checkGenesis(long time, int instance, HeldLog claim) {
    tried(GadgetProperties.SameGenesis);
    tried(GadgetProperties.GenesisKeepsConfirmed);
    HeldLog locked = locks.getOrDefault(instance, confirmed);
    HeldLog first = geneses.getOrDefault(instance, claim);
    if (geneses.putIfAbsent(instance, claim) == null) {
      summary.add(
          breaches.say(
              "Recovery %s: clients had confirmed up to %s, and the new genesis is %s.",
              instance - 1, locked.log(), claim.log()));
    }
    if (!first.log().equals(claim.log())) {
      breach(GadgetProperties.SameGenesis, time, first.place(), claim.place())
          .note("%s restarted from %s, and %s from %s", claim, first);
    }
    checkKeeps(time, locked, claim);
  }

  private void checkKeeps(long time, HeldLog locked, HeldLog claim) {
    if (!locked.log().isPrefixOf(claim.log())) {
      breach(GadgetProperties.GenesisKeepsConfirmed, time, locked.place(), claim.place())
          .note("%s restarted from %s, though %s had confirmed %s", claim, locked);
    }
  }

  private void checkCompatible(
      Property property, String verb, long time, HeldLog longest, HeldLog claim) {
    if (!claim.log().isCompatibleWith(longest.log())) {
      breach(property, time, longest.place(), claim.place())
          .note(
              "%s %s %s, though %s had %s %s",
              claim.party(), verb, claim.log(), longest.party(), verb, longest.log());
    }
  }
}
