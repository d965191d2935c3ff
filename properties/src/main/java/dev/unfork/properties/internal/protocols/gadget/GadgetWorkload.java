package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Environment;
import dev.unfork.properties.internal.engine.cluster.PlanDraw;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Programs as the gadgets: synchrony, corruption that grows, late clients, and recoveries. */
final class GadgetWorkload implements Workload {
  static final String VALIDATOR = "validator";
  static final String CLIENT = "client";
  static final String FREEZING_CLIENT = "freezing-client";

  /** Parameters of a plan, which are 1 if they apply. */
  static final String FREEZING = "freezing";

  static final String PARTIALLY_SYNCHRONOUS = "partiallySynchronous";

  private static final List<String> INNER = List.of("synchronous", "partially-synchronous");

  @Override
  public TraceFormat<?> format() {
    return GadgetTrace.FORMAT;
  }

  @Override
  public List<String> roles() {
    return List.of(VALIDATOR, CLIENT, FREEZING_CLIENT);
  }

  @Override
  public Optional<ReferenceProgram<?>> reference() {
    return Optional.of(GadgetNodes.PROGRAM);
  }

  @Override
  public List<String> progress() {
    return List.of("confirmed");
  }

  @Override
  public Optional<String> recovery(Hello hello) {
    return hello.roles().contains(CLIENT) ? Optional.of("restarted") : Optional.empty();
  }

  @Override
  public int fewestMembers() {
    return 3;
  }

  @Override
  public int runCost() {
    return 2;
  }

  @Override
  public Environment open(ClusterPlan plan, Hello hello) {
    return new GadgetEnvironment(plan, hello);
  }

  @Override
  public ClusterPlan draw(PlanDraw draw) {
    draw.options().allowOnly("gadget", "-n", "--faulty", "--delta", "--weights", "--inner");
    SeededRandom random = draw.random();
    List<String> roles = draw.hello().roles();
    boolean freezing =
        !roles.contains(CLIENT) || roles.contains(FREEZING_CLIENT) && random.chance(0.2);
    String inner = draw.options().overrides().inner().orElse(INNER.get(0));
    boolean partial =
        !INNER.get(0).equals(Names.choose("kind of inner protocol", inner, INNER, it -> it));
    int validators = draw.parties("gadget", 1, 3, 3, 3, 4, 5, 5, 5, 5, 7);
    int delta = draw.delta(1, 1, 2, 2, 3);
    Map<PartyId, Long> stakes = draw.stakes(validators);
    Committee committee = Parties.committee(validators, stakes);
    List<PartyId> faulty =
        draw.faulty(
            committee, random.chance(0.2) ? partial ? 2 : 3 : random.oneOf(4, 4, 5, 5, 6, 7));
    boolean atStart = draw.options().overrides().faulty().isPresent() || random.chance(0.6);
    int parties = validators + random.oneOf(2, 2, 3);
    List<PartyId> clients = Parties.upTo(parties).subList(validators, parties);

    List<ClusterMove> moves = new ArrayList<>();
    int corruption = atStart ? 0 : random.between(1, 10 * delta);
    faulty.stream()
        .filter(party -> !atStart)
        .forEach(party -> moves.add(new ClusterMove.Corrupt(corruption, party)));
    int duration = corruption + delta * random.between(6, 24);
    if (!freezing && random.chance(0.8)) {
      duration = addRecoveries(random, moves, committee, faulty, delta, duration);
    }
    addSleepers(random, moves, clients, duration);
    moves.addAll(draw.transactions(committee.members().toJavaList(), duration, 0.75));
    Map<String, Integer> parameters = new TreeMap<>();
    parameters.putAll(freezing ? Map.of(FREEZING, 1) : Map.of());
    parameters.putAll(partial ? Map.of(PARTIALLY_SYNCHRONOUS, 1) : Map.of());
    ClusterSetup setup =
        new ClusterSetup(
            parties,
            atStart ? faulty : List.of(),
            clients,
            stakes,
            delta,
            draw.seed(),
            duration,
            draw.deadline(validators, delta),
            parameters);
    return new ClusterPlan(setup, draw.network(delta, delta, duration), moves);
  }

  /** Adds one or two, each perhaps followed by a new majority, and returns when they are over. */
  private static int addRecoveries(
      SeededRandom random,
      List<ClusterMove> moves,
      Committee first,
      List<PartyId> corrupt,
      int delta,
      int from) {
    Set<PartyId> faulty = new TreeSet<>(corrupt);
    List<PartyId> members = first.members().toJavaList();
    int time = from;
    for (int left = random.oneOf(1, 1, 1, 1, 2); left > 0 && !faulty.containsAll(members); left--) {
      members = survivors(random, first, members, faulty);
      moves.add(new ClusterMove.Recover(time, members));
      int restarted = time + GadgetEnvironment.rounds(members.size(), delta);
      time = restarted + delta * random.between(4, 14);
      if (random.chance(0.3)) {
        List<PartyId> correct = members.stream().filter(party -> !faulty.contains(party)).toList();
        for (PartyId party :
            random.sample(correct, correct.size() - (left > 1 || random.chance(0.5) ? 1 : 0))) {
          moves.add(new ClusterMove.Corrupt(restarted + 1, party));
          faulty.add(party);
        }
      }
    }
    return time;
  }

  /** The correct members, and mostly as many of the faulty as stay below half of the stake. */
  private static List<PartyId> survivors(
      SeededRandom random, Committee all, List<PartyId> members, Set<PartyId> faulty) {
    List<PartyId> kept =
        new ArrayList<>(members.stream().filter(party -> !faulty.contains(party)).toList());
    long margin = Bounds.stakeOf(all, kept);
    for (PartyId party : random.chance(0.8) ? random.shuffled(members) : List.<PartyId>of()) {
      if (faulty.contains(party) && all.stakeOf(party) < margin) {
        margin -= all.stakeOf(party);
        kept.add(party);
      }
    }
    return kept.stream().sorted().toList();
  }

  private static void addSleepers(
      SeededRandom random, List<ClusterMove> moves, List<PartyId> clients, int duration) {
    if (random.chance(0.5)) {
      moves.add(new ClusterMove.Wake(random.between(1, duration), clients.get(clients.size() - 1)));
    }
    if (random.chance(0.15)) {
      moves.add(new ClusterMove.Sleep(random.between(1, duration), clients.get(0)));
    }
  }
}
