package dev.unfork.properties.internal.protocols.gadget.monitor;

import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.protocols.gadget.monitor.Membership.Claim;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is confirmed and bookmarked: Lemmas 1 and 3 to 5. It must see a fact before the census. */
final class LedgerMonitor implements Monitor<Fact> {
  private final Membership membership;
  private final Breaches breaches;
  private final List<String> summary = new ArrayList<>();

  // While ledgers do not conflict, the longest stands for all.
  private Claim confirmed;
  private Optional<Claim> bookmarked;

  /** By instance: what had been confirmed when it was announced, and its first genesis. */
  private final Map<Integer, Claim> locks = new HashMap<>();

  private final Map<Integer, Claim> geneses = new HashMap<>();

  /** Whether a bookmark may have fallen behind in this round. */
  private boolean moved;

  LedgerMonitor(Membership membership, Breaches breaches) {
    this.membership = membership;
    this.breaches = breaches;
    this.confirmed =
        new Claim(
            Collections.min(membership.conditions.clients()),
            membership.conditions.genesis(),
            Place.NOWHERE);
    this.bookmarked = membership.bookmarks.values().stream().findFirst();
  }

  void conclude() {
    if (confirmed.ledger().equals(membership.conditions.genesis()) && membership.instance == 1) {
      breaches.lacks(GadgetProperties.SAFETY, "confirmed lines");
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
      checkGenesis(time, old.instance(), new Claim(old.party(), old.genesis(), breaches.here()));
    } else if (fact instanceof Fact.Took took) {
      Claim claim = new Claim(took.party(), took.ledger(), breaches.here());
      if (took instanceof Fact.Restarted) {
        checkGenesis(time, membership.instance, claim);
      }
      if (membership.isClient(took.party())) {
        confirm(time, claim);
      } else {
        moved |= !confirmed.ledger().isPrefixOf(claim.ledger());
        bookmarked =
            Optional.of(
                longer(
                    GadgetProperties.BOOKMARKS_CONSISTENT,
                    " bookmarked ",
                    time,
                    bookmarked.orElse(claim),
                    claim));
      }
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    if (moved && !membership.conditions.freezing()) {
      for (Claim bookmark : membership.bookmarks.values()) {
        if (!confirmed.ledger().isPrefixOf(bookmark.ledger())) {
          breaches.add(
              GadgetProperties.FOLLOW_THE_LEADER,
              time,
              () ->
                  say(confirmed, " had confirmed ")
                      + ", but the bookmark of "
                      + say(bookmark, " was "),
              bookmark.place(),
              confirmed.place());
        }
      }
    }
    moved = false;
  }

  private void confirm(long time, Claim claim) {
    Claim before = membership.ledgers.getOrDefault(claim.by(), claim);
    if (!before.ledger().isPrefixOf(claim.ledger())) {
      breaches.add(
          GadgetProperties.LEDGERS_GROW,
          time,
          () -> say(before, " went from ") + " to " + Breaches.show(claim.ledger()),
          before.place(),
          claim.place());
    }
    moved |= claim.ledger().length() > confirmed.ledger().length();
    confirmed = longer(GadgetProperties.SAFETY, " confirmed ", time, confirmed, claim);
  }

  private void checkGenesis(long time, int instance, Claim claim) {
    Claim locked = locks.getOrDefault(instance, confirmed);
    Claim first = geneses.getOrDefault(instance, claim);
    if (geneses.putIfAbsent(instance, claim) == null) {
      summary.add(
          "Recovery "
              + (instance - 1)
              + ": clients had confirmed up to "
              + Breaches.show(locked.ledger())
              + ", and the new genesis is "
              + Breaches.show(claim.ledger())
              + ".");
    }
    if (!first.ledger().equals(claim.ledger())) {
      breaches.add(
          GadgetProperties.SAME_GENESIS,
          time,
          () -> say(claim, " restarted from ") + ", and " + say(first, " from "),
          first.place(),
          claim.place());
    }
    if (!locked.ledger().isPrefixOf(claim.ledger())) {
      breaches.add(
          GadgetProperties.GENESIS_KEEPS_CONFIRMED,
          time,
          () -> say(claim, " restarted from ") + ", though " + say(locked, " had confirmed "),
          locked.place(),
          claim.place());
    }
  }

  private Claim longer(Property property, String verb, long time, Claim longest, Claim claim) {
    if (!claim.ledger().isCompatibleWith(longest.ledger())) {
      breaches.add(
          property,
          time,
          () -> say(claim, verb) + ", though " + say(longest, " had" + verb),
          longest.place(),
          claim.place());
    }
    return claim.ledger().length() > longest.ledger().length() ? claim : longest;
  }

  private String say(Claim claim, String verb) {
    return breaches.name(claim.by()) + verb + Breaches.show(claim.ledger());
  }
}
