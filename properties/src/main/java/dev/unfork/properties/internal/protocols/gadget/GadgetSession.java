package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What a gadget trace must keep beyond the types of its fields. */
final class GadgetSession implements TraceSession.Course<Fact> {
  private static final int MAX_RECOVERIES = 10_000;
  private static final Set<String> OF_CLIENTS = Set.of("woke", "slept", "confirmed");
  private static final Set<String> OF_VALIDATORS = Set.of("submitted", "delivered", "bookmarked");

  private final Conditions conditions;
  private final Set<PartyId> asleep;

  /** The last instance in which each party has. */
  private final Map<PartyId, Integer> delivered = new HashMap<>();

  private final Map<PartyId, Integer> restarted = new HashMap<>();

  /** Those whose own line of the last announcement is still to come. */
  private final Set<PartyId> toHear = new HashSet<>();

  private final List<Fact.Announced> announcements = new ArrayList<>();
  private final Set<PartyId> faulty;
  private final GadgetJudge judge;
  private final Membership membership;

  private GadgetSession(Line header, Breaches breaches) {
    Set<PartyId> clients = header.get(GadgetTrace.CLIENTS);
    int parties = header.roster().all().size();
    this.asleep = new HashSet<>(header.get(GadgetTrace.ASLEEP));
    header.require(
        !clients.isEmpty() && clients.size() < parties && clients.containsAll(asleep),
        "\"clients\" must list some of the parties but not all, and all that are \"asleep\"");
    this.faulty = header.get(Fields.FAULTY);
    long delta = header.get(GadgetTrace.DELTA);
    this.conditions =
        new Conditions(
            Parties.committee(Parties.allBut(parties, clients), header.get(Fields.STAKES)),
            clients,
            Set.copyOf(asleep),
            delta,
            header.get(GadgetTrace.FREEZING),
            header.get(GadgetTrace.PARTIALLY_SYNCHRONOUS),
            header.get(Fields.GENESIS),
            header.get(GadgetTrace.INNER_LATENCY).map(latency -> faultyMembers -> latency));
    Timing timing = header.timing(delta);
    this.judge = new GadgetJudge(conditions, breaches, () -> timing);
    this.membership = judge.membership();
  }

  static TraceSession<Fact> open(Line header, Breaches breaches) {
    GadgetSession session = new GadgetSession(header, breaches);
    return new TraceSession<>(
        session.judge,
        session.faulty,
        sketch -> new Illustrator(sketch, session.conditions),
        session);
  }

  @Override
  public List<Fact> atStart() {
    return faulty.stream().<Fact>map(Fact.Corrupted::new).toList();
  }

  @Override
  public boolean isFaulty(PartyId party) {
    return membership.isFaulty(party);
  }

  @Override
  public boolean isGone(PartyId party) {
    return !membership.isWatched(party) && !asleep.contains(party) || isFaulty(party);
  }

  @Override
  public List<Fact> read(EventType<? extends Fact> event, Line line, TraceSession.Ahead ahead) {
    if (event.is(Fact.Announced.class)) {
      return recover(event, line, ahead);
    }
    PartyId party = line.party();
    boolean client = conditions.clients().contains(party);
    if ((client ? OF_VALIDATORS : OF_CLIENTS).contains(event.name())) {
      line.requireOfParty(
          false,
          Text.format(
              "is a %s, and cannot have a %s line", client ? "client" : "validator", event.name()));
    }
    if (event.is(Fact.Corrupted.class)) {
      return List.of(event.read(line));
    } else if (isGone(party)) {
      line.requireOfParty(
          !client, "has gone to sleep for ever; a client that wakes again needs a new name");
      return List.of();
    }
    int latest = membership.instance();
    if (event.is(Fact.Delivered.class) && isBehind(line, delivered)) {
      // That broadcast has been replaced, and was judged as it stood then.
      delivered.put(party, latest - 1);
      event.read(line);
      return List.of();
    }
    checkOrder(event, line);
    if (!event.is(Fact.Restarted.class)) {
      return List.of(event.read(line));
    }
    Fact.Restarted restart =
        (Fact.Restarted) event.read(line, GadgetTrace.instance(latest).optional());
    int instance = restart.instance().orElse(isBehind(line, restarted) ? latest - 1 : latest);
    restarted.merge(party, instance, Math::max);
    // A waking client may go through the restarts that it has missed.
    return instance == latest
        ? List.of(restart)
        : List.of(
            new Fact.Revisited(party, instance, restart.ledger()),
            client
                ? new Fact.Confirmed(party, restart.ledger())
                : new Fact.Bookmarked(party, restart.ledger()));
  }

  /**
   * Whether a delivery or a restart is of the recovery before the last: its party has yet to log
   * the announcement or, within the skew of that, has one left to do.
   */
  private boolean isBehind(Line line, Map<PartyId, Integer> done) {
    PartyId party = line.party();
    int before = membership.instance() - 1;
    return before > 1
        && (toHear.contains(party)
            || membership.isUnaware(party, line.time()) && done.getOrDefault(party, 1) < before);
  }

  private void checkOrder(EventType<?> event, Line line) {
    boolean wakes = event.is(Fact.Woke.class);
    boolean delivers = event.is(Fact.Delivered.class);
    line.requireOfParty(
        wakes == asleep.remove(line.party()),
        wakes
            ? "wakes, but is not \"asleep\" in the header, or has woken before"
            : "is asleep; it needs a woke line first");
    line.require(
        membership.instance() > 1 || !delivers && !event.is(Fact.Restarted.class),
        "there is no recover line before this");
    if (delivers) {
      line.requireOfParty(
          !Objects.equals(
              delivered.put(line.party(), membership.instance()), membership.instance()),
          Text.format(
              "has already delivered in instance %s; one line lists all its bookmarks",
              membership.instance()));
    }
  }

  // Every party may log the announcement when it hears it; the first line makes it.
  private List<Fact> recover(EventType<? extends Fact> event, Line line, TraceSession.Ahead ahead) {
    int instance =
        line.get(GadgetTrace.instance(Math.min(MAX_RECOVERIES, membership.instance()) + 1));
    List<Fact> facts = new ArrayList<>();
    if (instance > membership.instance()) {
      facts.add(announce(event, line));
      facts.add(spreading(line, instance, ahead));
    } else {
      checkAgrees(line, announcements.get(instance - 2));
    }
    if (instance >= membership.instance()) {
      line.author().ifPresent(toHear::remove);
      line.author().ifPresent(party -> facts.add(new Fact.Heard(party)));
    }
    return facts;
  }

  private Fact announce(EventType<? extends Fact> event, Line line) {
    Committee old = membership.committee();
    List<PartyId> members = line.get(GadgetTrace.MEMBERS);
    line.require(!conditions.freezing(), "the freezing gadget cannot recover");
    line.require(
        !members.isEmpty() && old.members().containsAll(members),
        "\"members\" must list some of the validators of the instance before");
    Field<Map<PartyId, Long>> stakes = Fields.STAKES.orElse(Parties.stakes(old));
    long rounds = Bounds.phases(Parties.committee(members, line.get(stakes))) * conditions.delta();
    Fact.Announced announced =
        (Fact.Announced) event.read(line, stakes, GadgetTrace.ROUNDS.orElse(rounds));
    announcements.add(announced);
    toHear.clear();
    return announced;
  }

  /** One with no line of its own hears it when it is made, and one with a line should within Δ. */
  private Fact spreading(Line line, int instance, TraceSession.Ahead ahead) {
    long skew = line.clock().skew();
    long madeAt = line.time();
    Map<PartyId, Long> unaware = new HashMap<>();
    if (skew > 0) {
      line.roster().all().forEach(party -> unaware.put(party, madeAt + skew));
    }
    for (Line later : ahead.lines("recover", conditions.delta() + 2 * skew)) {
      if (later.entry().json().path("instance").asInt() == instance) {
        later.author().ifPresent(toHear::add);
        later
            .author()
            .ifPresent(party -> unaware.put(party, madeAt + conditions.delta() + 2 * skew + 1));
      }
    }
    return new Fact.Spreading(madeAt, unaware);
  }

  private static void checkAgrees(Line line, Fact.Announced first) {
    List<PartyId> members = line.get(GadgetTrace.MEMBERS);
    String earlier = "an earlier line gave instance " + first.instance() + " other ";
    line.require(Set.copyOf(members).equals(Set.copyOf(first.members())), earlier + "\"members\"");
    Committee committee =
        Parties.committee(members, line.get(Fields.STAKES.orElse(first.stakes())));
    line.require(committee.equals(first.committee()), earlier + "\"stakes\"");
    line.require(
        line.get(GadgetTrace.ROUNDS.orElse(first.rounds())) == first.rounds(),
        earlier + "\"rounds\"");
  }
}
