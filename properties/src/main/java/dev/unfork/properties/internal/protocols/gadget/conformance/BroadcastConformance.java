package dev.unfork.properties.internal.protocols.gadget.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Committee;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Replayer;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import dev.unfork.properties.internal.protocols.gadget.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import dev.unfork.properties.internal.protocols.gadget.variants.GadgetVariants;
import java.util.List;
import java.util.Optional;

/** Both directions of conformance for Dolev-Strong. */
public record BroadcastConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  @Override
  public Replayer replayer(TlaValue parameters) {
    List<Long> stakes = List.copyOf(Terms.byParty(parameters.get("stake"), Long::valueOf).values());
    return new BroadcastProjection(
        Scheme.IDEAL.keys(stakes.size()),
        Committee.ofStakes(stakes),
        parameters.getInt("delta"),
        GadgetVariants.rulesOf(variant),
        parameters.get("cast"));
  }

  @Override
  public List<Batch> batches() {
    return GadgetConformance.RECORDED.stream()
        .filter(parameters -> parameters.get("recovers").asBoolean())
        .map(this::batch)
        .toList();
  }

  private Batch batch(TlaValue parameters) {
    Setup setup = GadgetConformance.setup(parameters);
    return new Batch(
        runs -> struct("Stake", parameters.get("stake")).with("Delta", setup.delta()),
        0,
        100,
        seed -> {
          BroadcastRecorder recorder = new BroadcastRecorder(Cluster.of(setup, variant));
          return GadgetConformance.play(PlanGenerator.expressible(seed, setup), variant, recorder)
              .run();
        });
  }
}
