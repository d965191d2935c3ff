package dev.unfork.properties.internal.protocols.median;

import dev.unfork.models.internal.median.ForestNarrator;
import dev.unfork.models.internal.median.MedianNarrator;
import dev.unfork.models.internal.median.RoundsNarrator;
import dev.unfork.properties.internal.engine.protocol.Part;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.List;
import java.util.Optional;

/** The median rule, as the commands see it. */
public final class MedianProtocol {
  public static final Protocol<MedianPlan> DEFINITION =
      new Protocol<>(
          "Cachin, Dou, Scheideler and Schneider, \"A Lightweight Approach for State Machine Replication\"",
          MedianTrace.FORMAT,
          Optional.of(new MedianSimulation()),
          List.of("blackout", "hunted", "lingering", "short-window"),
          MedianVariants.ALL,
          List.of(
              Part.of("median", MedianNarrator::new, WindowConformance::new),
              Part.of("forest", ForestNarrator::new, ForestConformance::new),
              Part.of("rounds", RoundsNarrator::new, RoundsConformance::new)),
          Optional.of(MedianLockstep.LOCKSTEP),
          Optional.of(new MedianWorkload()));

  private MedianProtocol() {}
}
