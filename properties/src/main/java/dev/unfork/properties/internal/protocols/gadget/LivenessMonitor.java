package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.LogIndex;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Lemma 2 and Theorem 2, with their latencies to the round. It must see a fact before {@link
 * Membership} does.
 */
final class LivenessMonitor extends PropertyMonitor<Fact> {
  /** Since when all correct validators have had a transaction. */
  private record Held(long since, Place place) {}

  /**
   * What a client still has to confirm.
   *
   * @param backlog a ledger with all that was owed and confirmed before it woke
   * @param lacking the rest, oldest first
   */
  private record Account(PartyId client, Held woke, Log backlog, Map<Transaction, Held> lacking) {}

  private record Bound(long liveFrom, long latency) {}

  private final Membership membership;
  private final Supplier<Timing> timing;
  private final Map<PartyId, Account> accounts = new LinkedHashMap<>();

  /**
   * The validators that were handed each transaction that not all have, and no client has
   * confirmed.
   */
  private final Map<Transaction, Set<PartyId>> given = new LinkedHashMap<>();

  /** What is owed and confirmed by nobody; all else that is owed is in {@link #backlog}. */
  private final Map<Transaction, Held> unconfirmed = new LinkedHashMap<>();

  /**
   * What a client was the first to confirm in this round. Its gossip owes that to the others,
   * submitted or not.
   */
  private final Map<Transaction, Place> overtaken = new LinkedHashMap<>();

  private final Set<Transaction> mayBeLost = new HashSet<>();
  private final LogIndex index = new LogIndex();
  private Log confirmed;
  private Log backlog = Log.empty();
  private boolean fewerValidators;
  private boolean submitted;
  private boolean confirmedWithinBound;
  private boolean missed;

  LivenessMonitor(Membership membership, Breaches breaches, Supplier<Timing> timing) {
    super(breaches);
    this.membership = membership;
    this.timing = timing;
    this.confirmed = membership.conditions.genesis();
    index.add(confirmed, 0);
    Held start = new Held(0, Place.NOWHERE);
    for (PartyId client : membership.ledgers.keySet()) {
      accounts.put(client, new Account(client, start, backlog, new LinkedHashMap<>()));
    }
  }

  /** Whether a deadline lies ahead if nothing more is corrupted. */
  boolean isWaiting() {
    return !missed
        && membership.innerIsSafe
        && accounts.values().stream()
            .anyMatch(
                account ->
                    !outages.isDown(account.client)
                        && (!account.lacking.isEmpty() || lagsBehind(account)));
  }

  @Override
  public void conclude() {
    if (!submitted) {
      breaches.lacks("transactions submitted to all correct validators", GadgetProperties.Liveness);
    } else if (membership.conditions.innerLatency().isEmpty()) {
      breaches.lacks("\"innerLatency\" in its header", GadgetProperties.Liveness);
    } else if (isWaiting()
        || mayBeLost.stream()
            .anyMatch(transaction -> index.find(transaction, confirmed).isEmpty())) {
      breaches.leaveUndecided(GadgetProperties.Liveness);
    } else if (!confirmedWithinBound) {
      breaches.lacks(
          "a submitted transaction that is confirmed while the inner protocol is within its bound",
          GadgetProperties.Liveness);
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted submit) {
      Set<PartyId> holders =
          given.computeIfAbsent(submit.transaction(), transaction -> new HashSet<>());
      holders.add(submit.party());
      if (isEveryone(holders) || index.find(submit.transaction(), confirmed).isPresent()) {
        owe(submit.transaction(), new Held(time, here().brief()));
      }
    } else if (fact instanceof Fact.Took took && membership.isClient(took.party())) {
      confirm(took.party(), took.ledger());
    } else if (fact instanceof Fact.Woke woke) {
      Account account =
          new Account(
              woke.party(), new Held(time, here()), backlog, new LinkedHashMap<>(unconfirmed));
      accounts.put(woke.party(), account);
    } else if (fact instanceof Fact.Slept slept) {
      accounts.remove(slept.party());
    } else if (fact instanceof Fact.Corrupted corrupted) {
      accounts.remove(corrupted.party());
    }
    fewerValidators |= fact instanceof Fact.Corrupted || fact instanceof Fact.Announced;
  }

  /** A validator that resumes may have lost what it was given, and then not all have that. */
  @Override
  public void outage(long time, PartyId party, boolean down) {
    fewerValidators = true;
    if (!down && membership.bookmarks.containsKey(party)) {
      given.values().forEach(holders -> holders.remove(party));
      // Within its bound, the inner protocol bears such a validator as it does a faulty one.
      if (Bounds.tolerates(
          membership.conditions.partiallySynchronous(),
          membership.committee,
          outages.withDownAfter(membership.faulty, -1))) {
        return;
      }
      mayBeLost.addAll(unconfirmed.keySet());
      for (Transaction transaction : unconfirmed.keySet()) {
        Set<PartyId> holders = new HashSet<>(membership.bookmarks.keySet());
        holders.remove(party);
        given.put(transaction, holders);
        accounts.values().forEach(account -> account.lacking.remove(transaction));
      }
      unconfirmed.clear();
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    overtaken.forEach((transaction, place) -> owe(transaction, new Held(time, place)));
    overtaken.clear();
    if (fewerValidators) {
      fewerValidators = false;
      given.entrySet().stream()
          .filter(entry -> isEveryone(entry.getValue()))
          .<Transaction>map(Map.Entry::getKey)
          .toList()
          .forEach(transaction -> owe(transaction, new Held(time, Place.NOWHERE)));
    }
    Conditions conditions = membership.conditions;
    if (missed
        || !membership.innerIsSafe
        || !membership.enoughAreUp
        || conditions.innerLatency().isEmpty()) {
      return;
    }
    long inner = conditions.innerLatency().get().applyAsLong(membership.faultyMembers);
    long latency = inner + (conditions.freezing() ? 1 : 3) * conditions.delta();
    long liveFrom =
        membership.instance == 1 ? 0 : membership.restartDue + inner + 4 * conditions.delta() + 1;
    if (isDue(liveFrom, time)) {
      Bound bound = new Bound(liveFrom, latency);
      for (Account account : accounts.values()) {
        Log owed = account.backlog;
        if (lagsBehind(account)) {
          check(time, bound, account, account.woke, () -> owed.after(owed.length() - 1).head());
        }
        for (Map.Entry<Transaction, Held> oldest : account.lacking.entrySet()) {
          check(time, bound, account, oldest.getValue(), oldest::getKey);
          break;
        }
      }
    }
  }

  private void check(
      long time, Bound bound, Account account, Held held, Supplier<? extends Transaction> owed) {
    long calm = Math.max(timing.get().gst(), outages.lastChange());
    long deadline =
        Math.max(
            bound.liveFrom,
            Math.max(Math.max(held.since, account.woke.since), calm) + bound.latency);
    if (isDue(deadline, time) && !outages.isDown(account.client)) {
      missed = true;
      Transaction transaction = owed.get();
      BooleanSupplier met =
          () -> index.find(transaction, membership.ledgerOf(account.client)).isPresent();
      breaches
          .missed(GadgetProperties.Liveness, deadline, met, held.place, account.woke.place)
          .note(
              "%s had not confirmed %s, owed since t=%s; u is %s",
              account.client, transaction, clock.time(held.since), clock.number(bound.latency));
    }
  }

  private boolean lagsBehind(Account account) {
    return account.backlog.length() > 0
        && !account.backlog.isPrefixOf(membership.ledgerOf(account.client));
  }

  private boolean isEveryone(Set<PartyId> holders) {
    Collection<? extends PartyId> up =
        outages.any() ? outages.up(membership.bookmarks.keySet()) : membership.bookmarks.keySet();
    return !up.isEmpty() && holders.size() >= up.size() && holders.containsAll(up);
  }

  private void owe(Transaction transaction, Held held) {
    boolean wasGiven = given.remove(transaction) != null;
    submitted |= wasGiven;
    tried(GadgetProperties.Liveness);
    Optional<Log> place = index.find(transaction, confirmed);
    place.ifPresentOrElse(
        prefix -> extendBacklog(prefix, wasGiven),
        () -> unconfirmed.putIfAbsent(transaction, held));
    accounts.forEach(
        (client, account) -> {
          if (place.filter(prefix -> prefix.isPrefixOf(membership.ledgerOf(client))).isEmpty()) {
            account.lacking.putIfAbsent(transaction, held);
          }
        });
  }

  private void confirm(PartyId client, Log ledger) {
    Account account = accounts.get(client);
    if (account != null && !account.lacking.isEmpty()) {
      ledger
          .after(ledger.commonPrefix(membership.ledgerOf(client)).length())
          .forEach(account.lacking::remove);
    }
    if (ledger.length() > confirmed.length()) {
      int length = ledger.commonPrefix(confirmed).length();
      index.add(ledger, length);
      confirmed = ledger;
      for (Transaction added : ledger.after(length)) {
        length++;

        if (unconfirmed.remove(added) != null) {
          extendBacklog(ledger.take(length), true);
        } else {
          overtaken.put(added, here().brief());
        }
      }
    }
  }

  private void extendBacklog(Log prefix, boolean wasGiven) {
    confirmedWithinBound |= wasGiven && membership.innerIsSafe;
    backlog = prefix.length() > backlog.length() ? prefix : backlog;
  }
}
