package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Who is correct and awake, which instance runs, and each party's ledger. The monitors read it. */
final class Membership extends PropertyMonitor<Fact> {

  final Conditions conditions;
  final Set<PartyId> faulty = new HashSet<>();

  /** The bookmark of each correct validator of the current committee. */
  final Map<PartyId, HeldLog> bookmarks = new LinkedHashMap<>();

  /** The confirmed ledger of each correct client that is awake. */
  final Map<PartyId, HeldLog> ledgers = new LinkedHashMap<>();

  int instance = 1;
  Committee committee;

  /** Whether it is before r_maj in the current instance, and how many of its members are faulty. */
  boolean innerIsSafe = true;

  int faultyMembers;

  /** r_rec + u_BC of the last recovery, and where that was announced; -1 before the first. */
  long restartDue = -1;

  Place announcedAt = Place.NOWHERE;

  /** When the faulty first held half of N′ during a recovery. */
  long falseHealing = Long.MAX_VALUE;

  /** When they first got past the inner protocol's bound, or a recovery was announced. */
  long firstTrouble = Long.MAX_VALUE;

  Membership(Conditions conditions, Breaches breaches) {
    super(breaches);
    this.conditions = conditions;
    this.committee = conditions.committee();
    for (PartyId party :
        committee.members().addAll(conditions.clients()).removeAll(conditions.sleepers())) {
      (conditions.clients().contains(party) ? ledgers : bookmarks)
          .put(party, new HeldLog(party, conditions.genesis(), Place.NOWHERE));
    }
  }

  /** The number of the current instance. */
  int instance() {
    return instance;
  }

  /** Its validators. */
  Committee committee() {
    return committee;
  }

  /** Whether the party is correct, awake and, if it is a validator, still a member. */
  boolean isWatched(PartyId party) {
    return bookmarks.containsKey(party) || ledgers.containsKey(party);
  }

  /** Whether the party has been corrupted. */
  boolean isFaulty(PartyId party) {
    return faulty.contains(party);
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Took took) {
      (isClient(took.party()) ? ledgers : bookmarks)
          .put(took.party(), held(took.party(), took.ledger()));
    } else if (fact instanceof Fact.Woke woke) {
      ledgers.put(woke.party(), held(woke.party(), conditions.genesis()));
    } else if (fact instanceof Fact.Slept slept) {
      ledgers.remove(slept.party());
    } else if (fact instanceof Fact.Corrupted corrupted) {
      faulty.add(corrupted.party());
      ledgers.remove(corrupted.party());
      bookmarks.remove(corrupted.party());
      recount(time);
    } else if (fact instanceof Fact.Announced announced) {
      instance++;
      committee = announced.committee();
      restartDue = time + announced.rounds();
      announcedAt = here();
      bookmarks.keySet().removeIf(validator -> !committee.contains(validator));
      recount(time);
    }
  }

  boolean isClient(PartyId party) {
    return conditions.clients().contains(party);
  }

  Log ledgerOf(PartyId client) {
    return Optional.ofNullable(ledgers.get(client)).map(HeldLog::log).orElse(conditions.genesis());
  }

  private void recount(long time) {
    innerIsSafe = Bounds.tolerates(conditions.partiallySynchronous(), committee, faulty);
    faultyMembers = (int) faulty.stream().filter(committee::contains).count();
    firstTrouble = innerIsSafe && instance == 1 ? firstTrouble : Math.min(firstTrouble, time);
    falseHealing =
        time > restartDue || Bounds.isMinority(committee, faulty)
            ? falseHealing
            : Math.min(falseHealing, time);
  }
}
