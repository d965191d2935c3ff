package dev.unfork.properties.internal.protocols.gadget.oracle;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.engine.trace.Increments;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.gadget.monitor.Conditions;
import dev.unfork.properties.internal.protocols.gadget.monitor.Fact;
import dev.unfork.properties.internal.protocols.gadget.monitor.Judge;
import dev.unfork.properties.internal.protocols.gadget.monitor.Membership;
import dev.unfork.properties.internal.protocols.gadget.plan.Bounds;
import dev.unfork.properties.internal.protocols.gadget.run.Illustrator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntToLongFunction;

/** Reads the lines of one gadget trace as facts. */
final class GadgetSession implements TraceFormat.Session {
  private static final int MAX_RECOVERIES = 10_000;

  private final Roster roster;
  private final Conditions conditions;
  private final Set<PartyId> faulty;
  private final Set<PartyId> asleep;
  private final Set<PartyId> delivered = new HashSet<>();
  private final Increments logs;
  private final Judge judge;
  private final Monitor<Fact> monitors;
  private final Membership membership;

  GadgetSession(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    Set<PartyId> clients = Set.copyOf(roster.parties(header, "clients"));
    this.asleep = new HashSet<>(roster.optionalParties(header, "asleep"));
    if (clients.isEmpty()
        || clients.size() == roster.all().size()
        || !clients.containsAll(asleep)) {
      throw header.mistake(
          "\"clients\" must list some of the parties but not all, and all that are \"asleep\"");
    }
    long delta = header.number("delta", 1, Entry.MAX_DURATION);
    OptionalLong latency = header.optionalNumber("innerLatency", 0, Entry.MAX_DURATION);
    this.roster = roster;
    this.conditions =
        new Conditions(
            Parties.committee(roster.all().size(), roster.stakes(header))
                .without(io.vavr.collection.HashSet.ofAll(clients)),
            clients,
            Set.copyOf(asleep),
            delta,
            "freezing".equals(header.choice("gadget", List.of("recovery", "freezing"))),
            !"synchronous"
                .equals(header.choice("inner", List.of("synchronous", "partially-synchronous"))),
            Increments.genesisOf(header),
            latency.isPresent()
                ? Optional.<IntToLongFunction>of(faultyMembers -> latency.getAsLong())
                : Optional.empty());
    this.logs = new Increments(conditions.genesis());
    Timing timing = Roster.timing(header, delta);
    this.judge = new Judge(conditions, breaches, () -> timing);
    this.monitors = Monitor.all(List.of(judge, new Illustrator(sketch, conditions)));
    this.membership = judge.membership();
    this.faulty = Set.copyOf(roster.parties(header, "faulty"));
    for (PartyId party : faulty) {
      monitors.observe(0, new Fact.Corrupted(party));
    }
  }

  @Override
  public void read(long time, String event, Entry entry) {
    if ("recover".equals(event)) {
      recover(time, entry);
      return;
    }
    PartyId party = roster.party(entry, "party");
    checkRole(event, party, entry);
    if ("corrupted".equals(event)) {
      monitors.observe(time, new Fact.Corrupted(party));
    } else if (!isGone(party)) {
      Fact fact = fact(event, party, entry);
      if (fact instanceof Fact.Took took && took.isGenesis()) {
        restart(time, took, entry);
      } else {
        monitors.observe(time, fact);
      }
    } else if (conditions.clients().contains(party) && !membership.isFaulty(party)) {
      throw entry.mistake(
          Entry.quoted(roster.name(party))
              + " has gone to sleep for ever; a client that wakes again needs a new name");
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    judge.endOfTimeslot(time);
  }

  @Override
  public RunResult conclude() {
    return judge.conclude(Set.of());
  }

  @Override
  public Set<PartyId> faulty() {
    return faulty;
  }

  @Override
  public boolean isGone(PartyId party) {
    return membership.isFaulty(party) || !membership.isWatched(party) && !asleep.contains(party);
  }

  /** A waking client may go through the restarts that it has missed. */
  private void restart(long time, Fact.Took took, Entry entry) {
    int latest = membership.instance();
    int instance = (int) entry.optionalNumber("instance", 2, latest).orElse(latest);
    if (instance < latest) {
      monitors.observe(time, new Fact.Revisited(took.party(), instance, took.ledger()));
    }
    monitors.observe(time, new Fact.Took(took.party(), took.ledger(), instance == latest));
  }

  private Fact fact(String event, PartyId party, Entry entry) {
    if ("woke".equals(event) != asleep.remove(party)) {
      throw entry.mistake(
          Entry.quoted(roster.name(party))
              + ("woke".equals(event)
                  ? " wakes, but is not \"asleep\" in the header, or has woken before"
                  : " is asleep; it needs a woke line first"));
    }
    if (membership.instance() == 1 && ("restarted".equals(event) || "delivered".equals(event))) {
      throw entry.mistake("there is no recover line before this");
    }
    if ("delivered".equals(event) && !delivered.add(party)) {
      throw entry.mistake(
          Entry.quoted(roster.name(party))
              + " has already delivered in instance "
              + membership.instance()
              + "; one line lists all its bookmarks");
    }
    return switch (event) {
      case "woke" -> new Fact.Woke(party);
      case "slept" -> new Fact.Slept(party);
      case "submitted" -> new Fact.Submitted(party, new Transaction(entry.text("transaction")));
      case "witnessed" -> new Fact.Witnessed(party, logs.read(entry, party, GadgetTrace.WITNESS));
      case "delivered" ->
          new Fact.Delivered(
              party,
              entry.entries("bookmarks").stream()
                  .map(
                      bookmark ->
                          new Bookmark(
                              roster.party(bookmark, "origin"),
                              logs.read(bookmark, logs.get(party, GadgetTrace.LEDGER))))
                  .toList());
      default ->
          new Fact.Took(
              party, logs.read(entry, party, GadgetTrace.LEDGER), "restarted".equals(event));
    };
  }

  private void checkRole(String event, PartyId party, Entry entry) {
    boolean client = conditions.clients().contains(party);
    boolean misplaced =
        switch (event) {
          case "woke", "slept", "confirmed" -> !client;
          case "submitted", "delivered", "bookmarked" -> client;
          default -> false;
        };
    if (misplaced) {
      throw entry.mistake(
          Entry.quoted(roster.name(party))
              + " is a "
              + (client ? "client" : "validator")
              + ", and cannot have a "
              + event
              + " line");
    }
  }

  // Every party may log the announcement; the first line counts.
  private void recover(long time, Entry entry) {
    long instance =
        entry.number("instance", 2, Math.min(MAX_RECOVERIES, membership.instance()) + 1L);
    Committee old = membership.committee();
    List<PartyId> members = roster.parties(entry, "members");
    if (instance == membership.instance()
        && !Set.copyOf(members).equals(old.members().toJavaSet())) {
      throw entry.mistake("an earlier line gave instance " + instance + " other \"members\"");
    }
    if (instance <= membership.instance()) {
      return;
    }
    if (conditions.freezing() || members.isEmpty() || !old.members().containsAll(members)) {
      throw entry.mistake(
          conditions.freezing()
              ? "the freezing gadget cannot recover"
              : "\"members\" must list some of the validators of the instance before");
    }
    Map<PartyId, Long> stakes = roster.stakes(entry);
    if (!entry.has("stakes")) {
      members.forEach(member -> stakes.put(member, old.stakeOf(member)));
    }
    Committee all = Parties.committee(roster.all().size(), stakes);
    Committee committee = all.without(all.members().removeAll(members));
    delivered.clear();
    monitors.observe(
        time,
        new Fact.Announced(
            committee,
            entry
                .optionalNumber("rounds", 0, Entry.MAX_DURATION)
                .orElse(Bounds.phases(committee) * conditions.delta())));
  }
}
