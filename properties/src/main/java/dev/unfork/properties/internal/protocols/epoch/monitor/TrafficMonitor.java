package dev.unfork.properties.internal.protocols.epoch.monitor;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.protocols.epoch.plan.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The properties of what the parties send. */
final class TrafficMonitor implements Monitor<Fact> {
  private enum Group {
    INITIATIONS,
    BINDINGS,
    OTHERS
  }

  /** What one party has done in one epoch. */
  private static final class Account {
    private final long[] sent = new long[Group.values().length];
    private long delivered;
  }

  private record Counter(PartyId party, int epoch, Group group) {}

  private record Slot(int epoch, long number) {}

  private record Binding(PartyId party, Transaction request, Place place) {}

  private final Conditions conditions;
  private final Breaches breaches;
  private final Map<PartyId, List<Account>> accounts = new HashMap<>();
  private final Map<Slot, Binding> bindings = new HashMap<>();
  private final Map<Counter, Place> touched = new LinkedHashMap<>();
  private boolean sawMessage;

  TrafficMonitor(Conditions conditions, Breaches breaches) {
    this.conditions = conditions;
    this.breaches = breaches;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Delivered delivered) {
      List<Account> own = accountsOf(delivered.party());
      own.get(own.size() - 1).delivered++;
    } else if (fact instanceof Fact.Entered entered) {
      accountsOf(entered.party()).add(new Account());
    } else if (fact instanceof Fact.Bound bound) {
      count(bound.party(), bound.epoch(), Group.BINDINGS);
      checkUnique(time, bound);
    } else if (fact instanceof Fact.Sent sent) {
      sawMessage = true;
      Group rest = Kind.BINDINGS.contains(sent.kind()) ? Group.BINDINGS : Group.OTHERS;
      count(sent.party(), sent.epoch(), sent.kind() == Kind.INITIATE ? Group.INITIATIONS : rest);
    }
  }

  @Override
  public void conclude() {
    if (!sawMessage) {
      breaches.lacks("sent lines", EpochProperties.Efficiency);
    }
    if (bindings.isEmpty()) {
      breaches.lacks("sent lines of 2-bindings", EpochProperties.UniqueBinding);
    }
  }

  // A step's messages may be logged before its delivery.
  @Override
  public void endOfTimeslot(long time) {
    touched.forEach((key, place) -> checkCount(time, key.party, key.epoch, key.group, place));
    touched.clear();
  }

  private void count(PartyId party, int epoch, Group group) {
    accountsOf(party).get(epoch).sent[group.ordinal()]++;
    touched.put(new Counter(party, epoch, group), breaches.here());
  }

  private void checkCount(long time, PartyId party, int epoch, Group group, Place place) {
    Account account = accountsOf(party).get(epoch);
    long sent = account.sent[group.ordinal()];
    long most =
        switch (group) {
          case INITIATIONS -> account.delivered + conditions.buffer();
          case BINDINGS -> 3 * (account.delivered + conditions.window());
          case OTHERS -> 2 * conditions.window() + 5;
        };
    if (sent > most) {
      breaches
          .of(EpochProperties.Efficiency, time, place)
          .note(
              "%s has sent %d %s in epoch %d, where its %d deliveries allow %d",
              party,
              sent,
              group == Group.OTHERS
                  ? "complaints and recovery messages"
                  : group.name().toLowerCase(Locale.ROOT),
              epoch,
              account.delivered,
              most);
    }
  }

  private void checkUnique(long time, Fact.Bound bound) {
    Binding first =
        bindings.computeIfAbsent(
            new Slot(bound.epoch(), bound.slot()),
            slot -> new Binding(bound.party(), bound.request(), breaches.here().brief()));
    if (!first.request.equals(bound.request())) {
      breaches
          .of(EpochProperties.UniqueBinding, time, first.place, breaches.here())
          .note(
              "in epoch %d, %s 2-binds %d to %s, and %s did to %s",
              bound.epoch(),
              bound.party(),
              bound.slot(),
              bound.request(),
              first.party,
              first.request);
    }
  }

  private List<Account> accountsOf(PartyId party) {
    return accounts.computeIfAbsent(party, p -> new ArrayList<>(List.of(new Account())));
  }
}
