package dev.unfork.properties.internal.protocols.gadget.monitor;

import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is confirmed and bookmarked: Lemmas 1 and 3 to 5. It must see a fact before {@link
 * Membership} does.
 */
final class LedgerMonitor implements Monitor<Fact> {
  private final Membership membership;
  private final Breaches breaches;
  private final List<String> summary = new ArrayList<>();

  // While ledgers do not conflict, the longest stands for all.
  private HeldLog confirmed;
  private Optional<HeldLog> bookmarked;

  /** By instance: what had been confirmed when it was announced, and its first genesis. */
  private final Map<Integer, HeldLog> locks = new HashMap<>();

  private final Map<Integer, HeldLog> geneses = new HashMap<>();

  /** Whether a bookmark may have fallen behind in this round. */
  private boolean moved;

  LedgerMonitor(Membership membership, Breaches breaches) {
    this.membership = membership;
    this.breaches = breaches;
    this.confirmed =
        new HeldLog(
            Collections.min(membership.conditions.clients()),
            membership.conditions.genesis(),
            Place.NOWHERE);
    this.bookmarked = membership.bookmarks.values().stream().findFirst();
  }

  @Override
  public void conclude() {
    if (confirmed.log().equals(membership.conditions.genesis()) && membership.instance == 1) {
      breaches.lacks("confirmed lines", GadgetProperties.Safety);
    }
  }

  /** What came of each recovery. */
  List<String> summary() {
    return summary;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Announced) {
      locks.put(membership.instance + 1, confirmed);
      bookmarked = Optional.empty();
    } else if (fact instanceof Fact.Revisited old) {
      checkGenesis(time, old.instance(), new HeldLog(old.party(), old.genesis(), breaches.here()));
    } else if (fact instanceof Fact.Took took) {
      HeldLog claim = new HeldLog(took.party(), took.ledger(), breaches.here());
      if (took instanceof Fact.Restarted) {
        checkGenesis(time, membership.instance, claim);
      }
      if (membership.isClient(took.party())) {
        confirm(time, claim);
      } else {
        moved |= !confirmed.log().isPrefixOf(claim.log());
        bookmarked =
            Optional.of(
                longer(
                    GadgetProperties.BookmarksConsistent,
                    "bookmarked",
                    time,
                    bookmarked.orElse(claim),
                    claim));
      }
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    if (moved && !membership.conditions.freezing()) {
      for (HeldLog bookmark : membership.bookmarks.values()) {
        if (!confirmed.log().isPrefixOf(bookmark.log())) {
          breaches
              .of(GadgetProperties.FollowTheLeader, time, bookmark.place(), confirmed.place())
              .note(
                  "%s had confirmed %s, but the bookmark of %s was %s",
                  confirmed.party(), confirmed.log(), bookmark.party(), bookmark.log());
        }
      }
    }
    moved = false;
  }

  private void confirm(long time, HeldLog claim) {
    HeldLog before = membership.ledgers.getOrDefault(claim.party(), claim);
    if (!before.log().isPrefixOf(claim.log())) {
      breaches
          .of(GadgetProperties.LedgersGrow, time, before.place(), claim.place())
          .note("%s went from %s to %s", before.party(), before.log(), claim.log());
    }
    moved |= claim.log().length() > confirmed.log().length();
    confirmed = longer(GadgetProperties.Safety, "confirmed", time, confirmed, claim);
  }

  private void checkGenesis(long time, int instance, HeldLog claim) {
    HeldLog locked = locks.getOrDefault(instance, confirmed);
    HeldLog first = geneses.getOrDefault(instance, claim);
    if (geneses.putIfAbsent(instance, claim) == null) {
      summary.add(
          breaches.say(
              "Recovery %s: clients had confirmed up to %s, and the new genesis is %s.",
              instance - 1, locked.log(), claim.log()));
    }
    if (!first.log().equals(claim.log())) {
      breaches
          .of(GadgetProperties.SameGenesis, time, first.place(), claim.place())
          .note(
              "%s restarted from %s, and %s from %s",
              claim.party(), claim.log(), first.party(), first.log());
    }
    if (!locked.log().isPrefixOf(claim.log())) {
      breaches
          .of(GadgetProperties.GenesisKeepsConfirmed, time, locked.place(), claim.place())
          .note(
              "%s restarted from %s, though %s had confirmed %s",
              claim.party(), claim.log(), locked.party(), locked.log());
    }
  }

  private HeldLog longer(
      Property property, String verb, long time, HeldLog longest, HeldLog claim) {
    if (!claim.log().isCompatibleWith(longest.log())) {
      breaches
          .of(property, time, longest.place(), claim.place())
          .note(
              "%s %s %s, though %s had %s %s",
              claim.party(), verb, claim.log(), longest.party(), verb, longest.log());
    }
    return longest.orLonger(claim);
  }
}
