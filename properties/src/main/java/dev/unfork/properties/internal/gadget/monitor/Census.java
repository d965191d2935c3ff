package dev.unfork.properties.internal.gadget.monitor;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.gadget.plan.Setup;
import dev.unfork.properties.internal.scenario.Parties;
import dev.unfork.properties.internal.sim.Observer;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Who is correct and awake, which instance runs, and each party's ledger. The monitors read it. */
final class Census implements Observer<Message, Event> {
  final Setup setup;
  final Set<PartyId> faulty = new HashSet<>();

  /** The bookmark of each correct validator of the current committee. */
  final SortedMap<PartyId, Log> bookmarks = new TreeMap<>();

  /** The confirmed ledger of each correct client that is awake. */
  final SortedMap<PartyId, Log> ledgers = new TreeMap<>();

  int instance = 1;
  Committee committee;

  /** r_rec + u_BC of the last recovery; -1 before the first. */
  long restartDue = -1;

  long lastEvent;

  /** Why a recovery was outside the guarantee, if one was. */
  Optional<String> falseHealing = Optional.empty();

  /** Whether the faulty have ever been more than the inner protocol bears. */
  boolean overrun;

  Census(Setup setup, Set<PartyId> sleepers) {
    this.setup = setup;
    this.committee = setup.committee();
    for (PartyId party : Parties.upTo(setup.parties())) {
      if (!sleepers.contains(party)) {
        (isClient(party) ? ledgers : bookmarks).put(party, setup.genesisLog());
      }
    }
  }

  /** The ledger that an event gives its party, if it gives one. */
  static Optional<Log> ledgerIn(Event event) {
    if (event instanceof Event.Confirmed confirmed) {
      return Optional.of(confirmed.ledger());
    }
    if (event instanceof Event.Bookmarked bookmarked) {
      return Optional.of(bookmarked.ledger());
    }
    return event instanceof Event.Restarted restarted
        ? Optional.of(restarted.genesis())
        : Optional.empty();
  }

  boolean isClient(PartyId party) {
    return setup.clients().contains(party);
  }

  /** Whether it is before r_maj, in the current instance. */
  boolean innerIsSafe() {
    return setup.innerTolerates(committee, faulty);
  }

  @Override
  public void joined(long time, PartyId party) {
    ledgers.put(party, setup.genesisLog());
  }

  @Override
  public void left(long time, PartyId party) {
    ledgers.remove(party);
    bookmarks.remove(party);
  }

  @Override
  public void corrupted(long time, PartyId party) {
    faulty.add(party);
    left(time, party);
    overrun |= !innerIsSafe();
    checkHealing(time);
  }

  @Override
  public void announced(long time, Message message) {
    if (message instanceof Message.Recover order && order.instance() > instance) {
      instance = order.instance();
      committee = order.committee();

      restartDue = time + setup.broadcastRounds(committee);
      bookmarks.keySet().removeIf(validator -> !committee.contains(validator));
      checkHealing(time);
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    lastEvent = time;
    ledgerIn(event).ifPresent(ledger -> (isClient(party) ? ledgers : bookmarks).put(party, ledger));
  }

  private void checkHealing(long time) {
    if (time <= restartDue && falseHealing.isEmpty() && !Setup.isMinority(committee, faulty)) {
      falseHealing =
          Optional.of(
              "at t=" + time + ", during a recovery, the faulty held half of the stake or more");
    }
  }
}
