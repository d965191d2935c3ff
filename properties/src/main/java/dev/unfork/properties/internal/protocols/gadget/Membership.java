package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Who is correct and awake, which instance runs, and each party's ledger. The monitors read it. */
final class Membership extends PropertyMonitor<Fact> {

  private static final List<Property> OF_AN_INSTANCE =
      List.of(
          GadgetProperties.BookmarksConsistent,
          GadgetProperties.SameGenesis,
          GadgetProperties.GenesisKeepsConfirmed,
          GadgetProperties.BroadcastValid,
          GadgetProperties.BroadcastAgreed,
          GadgetProperties.BroadcastUnique,
          GadgetProperties.CertifiablySafe);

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

  /** Whether enough of them are also up. */
  boolean enoughAreUp = true;

  /**
   * r_rec + u_BC of the last recovery for the validator that heard of it last; -1 before the first.
   */
  long restartDue = -1;

  /** Its r_rec and u_BC, and where it was announced. */
  long announced;

  long rounds;
  Place announcedAt = Place.NOWHERE;

  /** When a recovery was first announced that took longer than Δ to reach someone. */
  long slowAnnouncement = Long.MAX_VALUE;

  /** Those that the last announcement is still to reach, and by when it will have. */
  private final Map<PartyId, Long> unaware = new HashMap<>();

  /** Those that have shown that they know of it, or that need not know in time. */
  private final Set<PartyId> aware = new HashSet<>();

  /** Those with a line that was taken to be of the current instance. */
  private final Set<PartyId> placed = new HashSet<>();

  /** When the faulty, with those that were down, first held half of N′ during a recovery. */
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
    if (instance > 1) {
      place(time, fact);
    }
    if (fact instanceof Fact.Took took) {
      (isClient(took.party()) ? ledgers : bookmarks)
          .put(took.party(), held(took.party(), took.ledger()));
      if (took instanceof Fact.Restarted) {
        aware.add(took.party());
      }
    } else if (fact instanceof Fact.Woke woke) {
      ledgers.put(woke.party(), held(woke.party(), conditions.genesis()));
      aware.add(woke.party());
    } else if (fact instanceof Fact.Slept slept) {
      ledgers.remove(slept.party());
    } else if (fact instanceof Fact.Corrupted corrupted) {
      faulty.add(corrupted.party());
      ledgers.remove(corrupted.party());
      bookmarks.remove(corrupted.party());
      recount(time);
    } else if (fact instanceof Fact.Announced recovery) {
      announce(time, recovery);
    } else if (fact instanceof Fact.Spreading spreading) {
      announced = spreading.madeAt();
      restartDue = Math.max(time, announced) + rounds;
      unaware.putAll(spreading.unaware());
    } else if (fact instanceof Fact.Heard heard) {
      hear(time, heard.party());
    } else if (fact instanceof Fact.Delivered delivered) {
      aware.add(delivered.party());
    }
  }

  @Override
  public void outage(long time, PartyId party, boolean down) {
    recount(time);
  }

  /** Whether a party is still in the instance before the last announcement. */
  boolean isUnaware(PartyId party, long time) {
    return !unaware.isEmpty() && time < unaware.getOrDefault(party, 0L) && !aware.contains(party);
  }

  /** Whether a party's recover line would be the first sign that it knows. */
  boolean isNews(PartyId party) {
    return isWatched(party) && !aware.contains(party);
  }

  /**
   * Whether a party is down, or may not have caught up since: gossip takes Δ, and a bookmark's wait
   * 2Δ.
   */
  boolean isAbsent(PartyId party, long time) {
    return outages.wasDownAfter(party, caughtUpIfUpSince(time));
  }

  private long caughtUpIfUpSince(long time) {
    return time - 3 * conditions.delta() - clock.skew();
  }

  private void announce(long time, Fact.Announced recovery) {
    instance++;
    committee = recovery.committee();
    announced = time;
    rounds = recovery.rounds();
    restartDue = time + rounds;
    announcedAt = here();
    bookmarks.keySet().removeIf(validator -> !committee.contains(validator));
    unaware.clear();
    aware.clear();
    placed.clear();
    innerIsSafe = true;
    recount(time);
  }

  private void place(long time, Fact fact) {
    PartyId party =
        fact instanceof Fact.Took took
            ? took.party()
            : fact instanceof Fact.Witnessed witness
                ? witness.party()
                : fact instanceof Fact.Delivered delivered ? delivered.party() : null;
    if (party != null && !isUnaware(party, time)) {
      placed.add(party);
    }
  }

  private void hear(long time, PartyId party) {
    // Nobody looks further ahead than Δ, so its lines since were judged in the wrong instance.
    if (time > announced + conditions.delta() + clock.skew() && placed.contains(party)) {
      OF_AN_INSTANCE.forEach(
          property -> breaches.lacks("announcements that reach everyone within Δ", property));
    }
    if (isNews(party) && !outages.wasDownAfter(party, announced)) {
      restartDue = isClient(party) ? restartDue : Math.max(restartDue, time + rounds);
      if (time > announced + conditions.delta() + clock.skew()) {
        slowAnnouncement = Math.min(slowAnnouncement, announced - clock.skew());
      }
      recount(time);
    }
    aware.add(party);
  }

  boolean isClient(PartyId party) {
    return conditions.clients().contains(party);
  }

  Log ledgerOf(PartyId client) {
    return Optional.ofNullable(ledgers.get(client)).map(HeldLog::log).orElse(conditions.genesis());
  }

  /** Whether an instance with these validators is within the inner protocol's bound. */
  boolean tolerates(Committee validators, long time) {
    boolean partial = conditions.partiallySynchronous();
    // Under synchrony one that is down cannot object, which only the faulty can make use of.
    boolean downCount = !partial && faulty.stream().anyMatch(validators::contains);
    return Bounds.tolerates(
        partial,
        validators,
        downCount ? outages.withDownAfter(faulty, caughtUpIfUpSince(time)) : faulty);
  }

  private void recount(long time) {
    Set<PartyId> failed = outages.withDownAfter(faulty, caughtUpIfUpSince(time));
    boolean partial = conditions.partiallySynchronous();
    faultyMembers = (int) faulty.stream().filter(committee::contains).count();
    innerIsSafe &= tolerates(committee, time);
    enoughAreUp = Bounds.tolerates(partial, committee, outages.withDown(faulty));
    firstTrouble = innerIsSafe && instance == 1 ? firstTrouble : Math.min(firstTrouble, time);
    if (instance > 1
        && time <= restartDue + clock.skew()
        && !Bounds.isMinority(
            committee, outages.withDownAfter(failed, caughtUpIfUpSince(announced)))) {
      falseHealing = Math.min(falseHealing, outages.any() ? time - clock.skew() : time);
    }
  }
}
