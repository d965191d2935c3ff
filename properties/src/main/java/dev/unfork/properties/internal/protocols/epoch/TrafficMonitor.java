package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The properties of what the parties send. */
final class TrafficMonitor extends PropertyMonitor<Fact> {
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

  private record Slot(int epoch, long number) implements Comparable<Slot> {
    // This keeps the table quick when hash codes collide.
    @Override
    public int compareTo(Slot other) {
      return Long.compare(number, other.number);
    }
  }

  private record Binding(PartyId party, Transaction request, Place place) {}

  private final Conditions conditions;
  private final Map<PartyId, List<Account>> accounts = new HashMap<>();
  private final Map<Slot, Binding> bindings = new HashMap<>();
  private final Map<Counter, Place> touched = new LinkedHashMap<>();
  private boolean sawMessage;

  TrafficMonitor(Conditions conditions, Breaches breaches) {
    super(breaches);
    this.conditions = conditions;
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
      Binding binding = new Binding(bound.party(), bound.request(), here().brief());
      checkUnique(time, new Slot(bound.epoch(), bound.slot()), binding);
    } else if (fact instanceof Fact.Sent sent) {
      sawMessage = true;
      Group rest = Kind.BINDINGS.contains(sent.kind()) ? Group.BINDINGS : Group.OTHERS;
      count(sent.party(), sent.epoch(), sent.kind() == Kind.INITIATE ? Group.INITIATIONS : rest);
    }
  }

  /** One that resumes may send everything again. */
  @Override
  public void outage(long time, PartyId party, boolean down) {
    if (!down) {
      accountsOf(party).forEach(account -> Arrays.fill(account.sent, 0));
    }
  }

  @Override
  public void conclude() {
    lacksIf(!sawMessage, "sent lines", EpochProperties.Efficiency);
    lacksIf(bindings.isEmpty(), "sent lines of 2-bindings", EpochProperties.UniqueBinding);
  }

  // A step's messages may be logged before its delivery.
  @Override
  public void endOfTimeslot(long time) {
    touched.forEach((key, place) -> checkCount(time, key.party, key.epoch, key.group, place));
    touched.clear();
  }

  private void count(PartyId party, int epoch, Group group) {
    tried(EpochProperties.Efficiency);
    accountsOf(party).get(epoch).sent[group.ordinal()]++;
    touched.put(new Counter(party, epoch, group), here());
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
      String name = group.name().toLowerCase(Locale.ROOT);
      String what = group == Group.OTHERS ? "complaints and recovery messages" : name;
      breach(EpochProperties.Efficiency, time, place)
          .note(
              "%s has sent %d %s in epoch %d, where its %d deliveries allow %d",
              party, sent, what, epoch, account.delivered, most);
    }
  }

  private void checkUnique(long time, Slot slot, Binding next) {
    tried(EpochProperties.UniqueBinding);
    Binding first = bindings.computeIfAbsent(slot, unbound -> next);
    if (!first.request.equals(next.request)) {
      breach(EpochProperties.UniqueBinding, time, first.place, here())
          .note(
              "in epoch %d, %s 2-binds %d to %s, and %s did to %s",
              slot.epoch, next.party, slot.number, next.request, first.party, first.request);
    }
  }

  private List<Account> accountsOf(PartyId party) {
    return accounts.computeIfAbsent(party, p -> new ArrayList<>(List.of(new Account())));
  }
}
