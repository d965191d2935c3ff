package dev.unfork.properties.internal.protocols.epoch.conformance;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.protocols.epoch.cluster.Cluster;
import dev.unfork.properties.internal.protocols.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.protocols.epoch.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.epoch.plan.Setup;
import dev.unfork.properties.internal.protocols.epoch.run.EpochSimulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Both directions of conformance for the atomic broadcast.
 *
 * @param variant the Java's rules, if they are not the right ones; the spec's always are
 */
public record EpochConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final String CONFIG =
      """
      INIT TraceInit
      NEXT TraceNext
      CHECK_DEADLOCK FALSE
      CONSTANTS Inventions <- NoInventions  Timely = FALSE
      INVARIANTS
          TotalOrder Integrity Fairness Efficiency AwaitsAcknowledgment WatermarkReached WatermarkCovers
          SameLogOnEntry EpochDelivers
      """;

  /** A setup of the recorded runs, and how many recoveries they are forced through. */
  private record Batch(Setup setup, int recoveries) {}

  private static final List<Batch> BATCHES =
      List.of(
          new Batch(new Setup(4, 0, List.of(new PartyId(1)), 1, 1, 1, 0, Scheme.IDEAL), 2),
          new Batch(new Setup(5, 0, List.of(new PartyId(2)), 2, 2, 3, 0, Scheme.IDEAL), 1),
          new Batch(new Setup(7, 0, Parties.upTo(2), 1, 2, 20, 0, Scheme.IDEAL), 1));

  @Override
  public Optional<String> replay(TlaValue parameters, List<TlaValue> steps) {
    return new Replayer(parameters, variant).replay(steps);
  }

  @Override
  public List<TraceValidation> record(int runs) {
    int each = (runs + BATCHES.size() - 1) / BATCHES.size();
    return BATCHES.stream().map(batch -> record(batch, each)).toList();
  }

  private TraceValidation record(Batch batch, int count) {
    Parameters parameters = batch.setup.parameters();
    List<TlaValue> runs = new ArrayList<>();
    for (int run = 0; run < count; run++) {
      EpochPlan plan =
          PlanGenerator.generate(
              1_000_000L * parameters.parties() + run, batch.setup, batch.recoveries);
      Recorder recorder = new Recorder(Cluster.of(plan, variant));
      new EpochSimulation().observe(plan, variant, recorder);
      runs.add(recorder.run());
    }
    Map<String, TlaValue> constants = new TreeMap<>();
    constants.put("N", TlaValue.of(parameters.parties()));
    constants.put("T", TlaValue.of(parameters.faults()));
    constants.put("Faulty", Terms.setOf(batch.setup.faulty()));
    constants.put("WinSize", TlaValue.of(parameters.window()));
    constants.put("BufSize", TlaValue.of(parameters.buffer()));
    constants.put("Thresh", TlaValue.of(parameters.threshold()));
    return new TraceValidation(specification, "TraceEpoch", CONFIG, constants, runs);
  }
}
