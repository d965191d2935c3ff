package dev.unfork.properties.internal.gadget.monitor;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.gadget.GadgetProperties;
import dev.unfork.properties.internal.gadget.plan.Setup;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Timing;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/**
 * Lemma 2 and Theorem 2, with their latencies to the round. It must see an event before the census.
 */
final class LivenessMonitor implements Observer<Message, Event> {
  /** A client's waking, the transactions that it has confirmed, and those that it lacks. */
  private record Account(long woke, Set<Transaction> confirmed, Set<Transaction> lacking) {}

  private final Census census;
  private final Breaches breaches;
  private final IntToLongFunction innerLatency;
  private final Supplier<Timing> timing;
  private final Map<Transaction, Set<PartyId>> given = new LinkedHashMap<>();
  private final Map<Transaction, Long> heldSince = new LinkedHashMap<>();
  private final Map<PartyId, Account> accounts = new TreeMap<>();
  private boolean missed;

  /**
   * A monitor for a run that has not begun.
   *
   * @param innerLatency u_Π for a number of faulty members
   */
  LivenessMonitor(
      Census census, Breaches breaches, IntToLongFunction innerLatency, Supplier<Timing> timing) {
    this.census = census;
    this.breaches = breaches;
    this.innerLatency = innerLatency;
    this.timing = timing;
    for (PartyId client : census.ledgers.keySet()) {
      accounts.put(client, open(0, census.setup.genesisLog(), heldSince.keySet()));
    }
  }

  /** Whether a deadline lies ahead if nothing more is corrupted. */
  boolean isWaiting() {
    return !missed
        && census.innerIsSafe()
        && accounts.values().stream().anyMatch(account -> !account.lacking.isEmpty());
  }

  @Override
  public void joined(long time, PartyId party) {
    accounts.put(party, open(time, census.setup.genesisLog(), heldSince.keySet()));
  }

  @Override
  public void left(long time, PartyId party) {
    accounts.remove(party);
  }

  @Override
  public void corrupted(long time, PartyId party) {
    accounts.remove(party);
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit
        && !heldSince.containsKey(submit.transaction())) {
      given.computeIfAbsent(submit.transaction(), transaction -> new HashSet<>()).add(party);
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    Account account = accounts.get(party);
    Optional<Log> ledger = Census.ledgerIn(event);
    if (account == null || ledger.isEmpty()) {
      return;
    }
    Log before = census.ledgers.getOrDefault(party, Log.empty());
    if (before.isPrefixOf(ledger.get())) {
      for (Transaction added : ledger.get().after(before.length())) {
        account.confirmed.add(added);
        account.lacking.remove(added);
      }
    } else {
      accounts.put(party, open(account.woke, ledger.get(), heldSince.keySet()));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    for (Map.Entry<Transaction, Set<PartyId>> entry : List.copyOf(given.entrySet())) {
      if (!census.bookmarks.isEmpty() && entry.getValue().containsAll(census.bookmarks.keySet())) {
        Transaction transaction = entry.getKey();
        given.remove(transaction);
        heldSince.put(transaction, time);
        accounts.values().stream()
            .filter(account -> !account.confirmed.contains(transaction))
            .forEach(account -> account.lacking.add(transaction));
      }
    }
    if (isWaiting()) {
      checkDeadlines(time);
    }
  }

  private void checkDeadlines(long time) {
    int delta = census.setup.delta();
    long inner =
        innerLatency.applyAsLong(
            (int) census.faulty.stream().filter(census.committee::contains).count());
    long latency = inner + (census.setup.gadget() == Setup.Algorithm.FREEZING ? delta : 3L * delta);
    if (census.instance > 1 && time <= census.restartDue + inner + 4L * delta) {
      return;
    }
    accounts.forEach(
        (client, account) ->
            account.lacking.stream()
                .findFirst()
                .ifPresent(
                    oldest -> {
                      long held = heldSince.getOrDefault(oldest, time);
                      if (Math.max(Math.max(held, account.woke), timing.get().gst()) + latency
                          <= time) {
                        missed = true;
                        breaches.add(
                            GadgetProperties.LIVENESS,
                            time,
                            client
                                + " had not confirmed "
                                + oldest
                                + ", which all correct validators had at t="
                                + held
                                + "; u is "
                                + latency);
                      }
                    }));
  }

  private static Account open(long woke, Log ledger, Set<? extends Transaction> held) {
    Set<Transaction> confirmed = new HashSet<>(ledger.transactions().toJavaList());
    Set<Transaction> lacking = new LinkedHashSet<>(held);
    lacking.removeAll(confirmed);
    return new Account(woke, confirmed, lacking);
  }
}
