package dev.unfork.properties.internal.protocols.median;

import dev.unfork.models.internal.median.ForestNarrator;
import dev.unfork.models.internal.median.MedianNarrator;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.median.conformance.ForestConformance;
import dev.unfork.properties.internal.protocols.median.conformance.WindowConformance;
import dev.unfork.properties.internal.protocols.median.oracle.MedianLockstep;
import dev.unfork.properties.internal.protocols.median.plan.MedianPlan;
import dev.unfork.properties.internal.protocols.median.run.MedianSimulation;
import dev.unfork.properties.internal.protocols.median.trace.MedianTrace;
import dev.unfork.properties.internal.protocols.median.variants.MedianVariants;

/** The median rule, as the commands see it. */
public final class MedianProtocol {
  public static final Protocol<MedianPlan> DEFINITION =
      Protocol.<MedianPlan>of(
              "Cachin, Dou, Scheideler and Schneider, \"A Lightweight Approach for State Machine Replication\"",
              MedianTrace.FORMAT)
          .simulation(new MedianSimulation(), "blackout", "hunted", "lingering", "short-window")
          .variants(MedianVariants.ALL)
          .specification("median", MedianNarrator::new, WindowConformance::new)
          .specification("forest", ForestNarrator::new, ForestConformance::new)
          .lockstep(new MedianLockstep())
          .build();

  private MedianProtocol() {}
}
