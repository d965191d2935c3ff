package dev.unfork.properties.internal.gadget.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.gadget.GadgetProperties;
import dev.unfork.properties.internal.gadget.plan.Setup;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What is confirmed and bookmarked: Lemmas 1 and 3 to 5. It must see an event before the census.
 */
final class LedgerMonitor implements Observer<Message, Event> {
  private record Claim(PartyId by, Log ledger) {}

  private final Census census;
  private final Breaches breaches;
  private final List<String> summary = new ArrayList<>();

  // While ledgers do not conflict, the longest stands for all.
  private Claim confirmed;
  private Claim locked;
  private Optional<Claim> bookmarked = Optional.empty();
  private Optional<Claim> genesis = Optional.empty();

  LedgerMonitor(Census census, Breaches breaches) {
    this.census = census;
    this.breaches = breaches;
    this.confirmed = new Claim(census.setup.clients().get(0), census.setup.genesisLog());
    this.locked = confirmed;
  }

  /** What came of each recovery. */
  List<String> summary() {
    return summary;
  }

  @Override
  public void announced(long time, Message message) {
    if (message.instance() > census.instance) {
      locked = confirmed;
      bookmarked = Optional.empty();
      genesis = Optional.empty();
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Restarted restarted) {
      checkGenesis(time, new Claim(party, restarted.genesis()));
    }
    Optional<Claim> claim = Census.ledgerIn(event).map(ledger -> new Claim(party, ledger));
    if (claim.isEmpty()) {
      return;
    }
    if (census.isClient(party)) {
      Log before = census.ledgers.getOrDefault(party, Log.empty());
      if (!before.isPrefixOf(claim.get().ledger)) {
        breaches.add(
            GadgetProperties.LEDGERS_GROW,
            time,
            party + " went from " + before + " to " + claim.get().ledger);
      }
      confirmed = longer(GadgetProperties.SAFETY, " confirmed ", time, confirmed, claim.get());
    } else {
      bookmarked =
          Optional.of(
              longer(
                  GadgetProperties.BOOKMARKS_CONSISTENT,
                  " bookmarked ",
                  time,
                  bookmarked.orElse(claim.get()),
                  claim.get()));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    if (census.setup.gadget() == Setup.Algorithm.FREEZING || census.lastEvent != time) {
      return;
    }
    census.bookmarks.forEach(
        (validator, bookmark) -> {
          if (!confirmed.ledger.isPrefixOf(bookmark)) {
            breaches.add(
                GadgetProperties.FOLLOW_THE_LEADER,
                time,
                confirmed.by
                    + " had confirmed "
                    + confirmed.ledger
                    + ", but the bookmark of "
                    + validator
                    + " was "
                    + bookmark);
          }
        });
  }

  private void checkGenesis(long time, Claim claim) {
    if (genesis.isEmpty()) {
      genesis = Optional.of(claim);
      summary.add(
          "Recovery "
              + (census.instance - 1)
              + ": clients had confirmed up to "
              + locked.ledger
              + ", and the new genesis is "
              + claim.ledger
              + ".");
    }
    Claim first = genesis.get();
    if (!first.ledger.equals(claim.ledger)) {
      breaches.add(
          GadgetProperties.SAME_GENESIS,
          time,
          claim.by
              + " restarted from "
              + claim.ledger
              + ", and "
              + first.by
              + " from "
              + first.ledger);
    }
    if (!locked.ledger.isPrefixOf(claim.ledger)) {
      breaches.add(
          GadgetProperties.GENESIS_KEEPS_CONFIRMED,
          time,
          claim.by
              + " restarted from "
              + claim.ledger
              + ", though "
              + locked.by
              + " had confirmed "
              + locked.ledger);
    }
  }

  private Claim longer(Property property, String verb, long time, Claim longest, Claim claim) {
    if (!claim.ledger.isCompatibleWith(longest.ledger)) {
      breaches.add(
          property,
          time,
          claim.by
              + verb
              + claim.ledger
              + ", though "
              + longest.by
              + " had"
              + verb
              + longest.ledger);
    }
    return claim.ledger.length() > longest.ledger.length() ? claim : longest;
  }
}
