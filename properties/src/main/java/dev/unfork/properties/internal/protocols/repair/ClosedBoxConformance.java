package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.List;
import java.util.Optional;

/** Both directions of conformance for the closed-box detector. */
record ClosedBoxConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final int PARTIES = 4;
  private static final List<PartyId> FAULTY = Parties.upTo(2);

  @Override
  public Binding<?> binding(TlaValue parameters) {
    return new ClosedBoxBinding(
        parameters.getInt("parties"), RepairVariants.historyRulesOf(variant));
  }

  @Override
  public boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return steps.size() >= parameters.getInt("slots");
  }

  @Override
  public List<Batch> batches() {
    return List.of(
        Batch.of(
            struct("Faulty", Terms.setOf(FAULTY)).with("N", PARTIES),
            0,
            seed ->
                new PollRun(seed, PARTIES, FAULTY, RepairVariants.historyRulesOf(variant)).play()));
  }
}
