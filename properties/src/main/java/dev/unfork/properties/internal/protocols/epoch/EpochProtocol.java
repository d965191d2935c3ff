package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.models.internal.epoch.EpochNarrator;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.epoch.conformance.EpochConformance;
import dev.unfork.properties.internal.protocols.epoch.oracle.EpochLockstep;
import dev.unfork.properties.internal.protocols.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.protocols.epoch.run.EpochSimulation;
import dev.unfork.properties.internal.protocols.epoch.trace.EpochTrace;
import dev.unfork.properties.internal.protocols.epoch.variants.EpochVariants;

/** Optimistic asynchronous atomic broadcast, as the commands see it. */
public final class EpochProtocol {
  public static final Protocol<EpochPlan> DEFINITION =
      Protocol.<EpochPlan>of(
              "Kursawe and Shoup, \"Optimistic Asynchronous Atomic Broadcast\"", EpochTrace.FORMAT)
          .simulation(
              new EpochSimulation(),
              "faulty-leader",
              "censorship",
              "five-epochs",
              "outrun",
              "one-too-many")
          .variants(EpochVariants.ALL)
          .specification("epoch", EpochNarrator::new, EpochConformance::new)
          .lockstep(new EpochLockstep())
          .build();

  private EpochProtocol() {}
}
