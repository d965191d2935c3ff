package dev.unfork.properties.internal.protocols.wrapper.conformance;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Cluster;
import dev.unfork.properties.internal.protocols.wrapper.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.wrapper.plan.Setup;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.run.WrapperSimulation;
import dev.unfork.properties.internal.protocols.wrapper.variants.WrapperVariants;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Both directions of conformance.
 *
 * @param variant the Java's rules, if they are not the right ones; the spec's always are
 */
public record WrapperConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final String CONFIG =
      """
      INIT TraceInit
      NEXT TraceNext
      CHECK_DEADLOCK FALSE
      CONSTANT Inboxes <- RecordedInbox
      INVARIANTS
          RecoveryStartsTogether UniqueFinish RecoveryDeadline RestartTogether OnlyGuiltyRemoved
          EnoughRemoved LogMatchesFinality RollbackBounded StrongFinalityKept GenesisExtends
          ViolationsBounded Liveness
      """;

  /** A replica asks in the timeslot after a restart, and the referee answers in the next. */
  private static final int ELL = 2;

  private static final List<Setup> SETUPS =
      List.of(
          setup(5, Map.of(), List.of(2, 4, 5), 2, List.of("g")),
          setup(6, Map.of(), List.of(1, 3, 6), 1, List.of()),
          setup(5, Map.of(new PartyId(1), 3L, new PartyId(4), 2L), List.of(1, 4), 2, List.of()));

  @Override
  public Optional<String> replay(TlaValue parameters, List<TlaValue> steps) {
    return new Replayer(parameters, WrapperVariants.rulesOf(variant)).replay(steps);
  }

  @Override
  public List<TraceValidation> record(int runs) {
    int each = (runs + SETUPS.size() - 1) / SETUPS.size();
    return IntStream.range(0, SETUPS.size())
        .mapToObj(k -> batch(SETUPS.get(k), 1_000_000L * k, each))
        .toList();
  }

  private TraceValidation batch(Setup like, long firstSeed, int count) {
    List<TlaValue> runs = new ArrayList<>();
    Set<TlaValue> transactions = new LinkedHashSet<>();
    for (long seed = firstSeed; runs.size() < count && seed < firstSeed + 2L * count; seed++) {
      WrapperPlan plan = PlanGenerator.expressible(seed, like);
      Recorder recorder =
          new Recorder(
              Cluster.of(
                  plan.setup(),
                  plan.delta(),
                  WrapperVariants.rulesOf(variant),
                  TendermintRules.RIGHT));
      new WrapperSimulation().observe(plan, variant, recorder);
      if (recorder.isExpressible()) {
        runs.add(recorder.run());
        transactions.addAll(recorder.transactions());
      }
    }

    Map<String, TlaValue> constants = new TreeMap<>();
    constants.put("Stake", Terms.stakesOf(like.committee()));
    constants.put("Faulty", Terms.setOf(like.faulty()));
    constants.put(
        "RhoC",
        TlaValue.sequence(
            List.of(like.rhoC().numerator(), like.rhoC().denominator()),
            n -> TlaValue.of(n.longValue())));
    constants.put("Genesis", Terms.of(like.genesisLog()));
    constants.put("Delta", TlaValue.of(like.deltaStar()));
    constants.put("MaxDelay", TlaValue.of(like.deltaStar()));
    constants.put(
        "OwnBound", TlaValue.sequence(like.everyone(), party -> TlaValue.of(like.ownBound(party))));
    constants.put("Synchronous", TlaValue.of(true));
    constants.put("Ell", TlaValue.of(ELL));
    constants.put("Transactions", new TlaValue.SetOf(transactions));
    constants.put("Orders", TlaValue.set(runs, run -> run.get("order")));
    return new TraceValidation(specification, "TraceWrapper", CONFIG, constants, runs);
  }

  private static Setup setup(
      int parties,
      Map<PartyId, Long> stakes,
      List<Integer> faulty,
      int deltaStar,
      List<String> genesis) {
    return new Setup(
        parties,
        stakes,
        faulty.stream().map(PartyId::new).toList(),
        List.of(),
        false,
        Resilience.THIRDS.consistency(),
        deltaStar,
        Map.of(),
        Map.of(),
        List.of(),
        genesis,
        Setup.Inner.SCRIPTED,
        Scheme.IDEAL);
  }
}
