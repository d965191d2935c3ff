package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.List;
import java.util.Optional;

/** Both directions of conformance for the atomic broadcast. */
record EpochConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  @Override
  public Binding<?> binding(TlaValue parameters) {
    Parameters constants =
        new Parameters(
            parameters.getInt("parties"),
            parameters.getInt("faults"),
            parameters.getInt("window"),
            parameters.getInt("buffer"),
            parameters.getInt("threshold"),
            1);
    return new EpochBinding(Cluster.of(constants, Scheme.IDEAL, 0, variant));
  }

  @Override
  public boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return Steps.countOfParties(steps) == parameters.getInt("length");
  }

  @Override
  public List<Batch> batches() {
    return List.of(
        batch(new Setup(4, 0, List.of(new PartyId(1)), 1, 1, 1, 0, Scheme.IDEAL), 2),
        batch(new Setup(5, 0, List.of(new PartyId(2)), 2, 2, 3, 0, Scheme.IDEAL), 1),
        batch(new Setup(7, 0, Parties.upTo(2), 1, 2, 20, 0, Scheme.IDEAL), 1));
  }

  /** Runs that are forced through this many recoveries. */
  private Batch batch(Setup setup, int recoveries) {
    Parameters parameters = setup.parameters();
    return Batch.of(
        struct("Faulty", Terms.setOf(setup.faulty()))
            .with("N", parameters.parties())
            .with("T", parameters.faults())
            .with("WinSize", parameters.window())
            .with("BufSize", parameters.buffer())
            .with("Thresh", parameters.threshold()),
        1_000_000L * parameters.parties(),
        seed -> {
          EpochPlan plan = PlanGenerator.generate(seed, setup, recoveries);
          EpochBinding binding = new EpochBinding(Cluster.of(plan, variant));
          new EpochSimulation().observe(plan, variant, binding);
          return binding.run();
        });
  }
}
