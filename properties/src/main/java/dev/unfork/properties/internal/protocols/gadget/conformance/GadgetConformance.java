package dev.unfork.properties.internal.protocols.gadget.conformance;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import dev.unfork.properties.internal.protocols.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import dev.unfork.properties.internal.protocols.gadget.run.GadgetSimulation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Both directions of conformance for the gadgets.
 *
 * @param variant the Java's rules, if they are not the right ones; the spec's always are
 */
public record GadgetConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final String CONFIG =
      """
      INIT TraceInit
      NEXT TraceNext
      CHECK_DEADLOCK FALSE
      CONSTANT Offers <- RecordedOffers
      INVARIANTS
          Safety BookmarksConsistent FollowTheLeader SameGenesis GenesisKeepsConfirmed LedgersGrow
          Liveness
      """;

  /** The setups of the recorded runs. The recovery gadget's come first. */
  static final List<Setup> SETUPS =
      List.of(
          setup(7, Map.of(), 1, Setup.Algorithm.RECOVERY, List.of()),
          setup(
              6,
              Map.of(new PartyId(1), 3L, new PartyId(4), 2L),
              2,
              Setup.Algorithm.RECOVERY,
              List.of("g")),
          setup(3, Map.of(), 2, Setup.Algorithm.FREEZING, List.of()));

  @Override
  public Optional<String> replay(TlaValue parameters, List<TlaValue> steps) {
    return new Replayer(parameters, variant).replay(steps);
  }

  @Override
  public List<TraceValidation> record(int runs) {
    int each = (runs + SETUPS.size() - 1) / SETUPS.size();
    return IntStream.range(0, SETUPS.size())
        .mapToObj(k -> batch(SETUPS.get(k), 1_000_000L * k, each))
        .toList();
  }

  private TraceValidation batch(Setup setup, long firstSeed, int count) {
    List<TlaValue> runs = new ArrayList<>();
    Set<TlaValue> transactions = new LinkedHashSet<>();
    // A batch shares its constants, so all its runs must have the same late clients.
    Set<PartyId> sleepers = Set.copyOf(setup.clients().subList(1, 3));
    for (long seed = firstSeed; runs.size() < count; seed++) {
      GadgetPlan plan = PlanGenerator.expressible(seed, setup);
      if (plan.sleepers().equals(sleepers)) {
        Recorder recorder = new Recorder(Cluster.of(setup, variant));
        new GadgetSimulation().observe(plan, variant, recorder);
        runs.add(recorder.run());
        transactions.addAll(recorder.transactions());
      }
    }
    Map<String, TlaValue> constants = new TreeMap<>();
    constants.put("Stake", Terms.stakesOf(setup.committee()));
    constants.put("Delta", TlaValue.of(setup.delta()));
    constants.put("Genesis", Terms.of(setup.genesisLog()));
    constants.put("Recovers", TlaValue.of(setup.gadget() == Setup.Algorithm.RECOVERY));
    constants.put("Clients", Terms.setOf(setup.clients()));
    constants.put("Sleepers", Terms.setOf(new TreeSet<>(sleepers)));
    constants.put("FirstFaulty", Terms.setOf(List.of()));
    constants.put("Transactions", new TlaValue.SetOf(transactions));
    constants.put("Lag", TlaValue.of(Cluster.SCRIPTED_LAG));
    return new TraceValidation(specification, "TraceGadget", CONFIG, constants, runs);
  }

  private static Setup setup(
      int validators,
      Map<PartyId, Long> stakes,
      int delta,
      Setup.Algorithm gadget,
      List<String> genesis) {
    int parties = validators + 4;
    return new Setup(
        parties,
        Parties.upTo(parties).subList(validators, parties),
        stakes,
        delta,
        gadget,
        Setup.Inner.SCRIPTED,
        Scheme.IDEAL,
        genesis);
  }
}
