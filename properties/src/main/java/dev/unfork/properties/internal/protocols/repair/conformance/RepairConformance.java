package dev.unfork.properties.internal.protocols.repair.conformance;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.internal.Block;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import dev.unfork.properties.internal.protocols.repair.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.repair.plan.RepairPlan;
import dev.unfork.properties.internal.protocols.repair.plan.Setup;
import dev.unfork.properties.internal.protocols.repair.run.RepairSimulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;

/**
 * Both directions of conformance for Algorithm 1.
 *
 * @param variant the Java's rules, if they are not the right ones; the spec's always are
 */
public record RepairConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final String CONFIG =
      """
      INIT TraceInit
      NEXT TraceNext
      CHECK_DEADLOCK FALSE
      CONSTANTS Alive = TRUE
      INVARIANTS Safety StrongSafety OneEndorsement OneOrder TwoEliminations
      """;

  private static final List<Setup.Inner> INNERS =
      List.of(
          Setup.Inner.SCRIPTED, Setup.Inner.TENDERMINT, Setup.Inner.SCRIPTED, Setup.Inner.HOTSTUFF);

  /** The parties of each batch, and how many of them are faulty. */
  private static final Map<Integer, Integer> BATCHES = new TreeMap<>(Map.of(5, 3, 7, 4));

  @Override
  public Optional<String> replay(TlaValue parameters, List<TlaValue> steps) {
    return new Replayer(parameters, variant).replay(steps);
  }

  @Override
  public List<TraceValidation> record(int runs) {
    int each = (runs + BATCHES.size() - 1) / BATCHES.size();
    return BATCHES.entrySet().stream()
        .map(batch -> record(batch.getKey(), Parties.upTo(batch.getValue()), each))
        .toList();
  }

  private TraceValidation record(int parties, List<PartyId> faulty, int count) {
    List<TlaValue> runs = new ArrayList<>();
    for (int run = 0; run < count; run++) {
      Setup setup =
          new Setup(
              parties,
              faulty,
              faulty.size(),
              INNERS.get(run % INNERS.size()),
              Setup.Detector.CERTIFICATES,
              1,
              false,
              Scheme.IDEAL);
      RepairPlan plan = PlanGenerator.generate(new SeededRandom(1_000_000L * parties + run), setup);
      // A first run gathers the blocks, so that the second can rank them.
      TreeSet<Block> blocks =
          new TreeSet<>(
              Comparator.<Block>comparingInt(block -> block.decision().round())
                  .thenComparing(Block::name));
      steps(plan, block -> blocks.add(block) ? 1 : 0);
      runs.add(Steps.run(steps(plan, block -> blocks.headSet(block).size() + 1)));
    }
    Map<String, TlaValue> constants =
        Map.of(
            "N",
            TlaValue.of(parties),
            "Faulty",
            Terms.setOf(faulty),
            "MostFaulty",
            TlaValue.of(faulty.size()));
    return new TraceValidation(specification, "TraceRepair", CONFIG, constants, runs);
  }

  private List<TlaValue> steps(RepairPlan plan, ToIntFunction<Block> rank) {
    Recorder recorder = new Recorder(Cluster.of(plan.setup(), plan.delta(), variant), rank);
    new RepairSimulation().observe(plan, variant, recorder);
    return recorder.steps();
  }
}
