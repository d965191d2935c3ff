package dev.unfork.properties.internal.protocols.epoch.variants;

import dev.unfork.impl.epoch.internal.Phase;
import dev.unfork.impl.epoch.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.epoch.monitor.EpochProperties;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every variant of the atomic broadcast, and its rules. */
public final class EpochVariants {

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.of(
              printed(),
              WeakenedOptimism.bindings(),
              WeakenedOptimism.progress(),
              WeakenedRecovery.watermark(),
              WeakenedRecovery.rest())
          .flatMap(List::stream)
          .toList();

  private EpochVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.class, Rules.RIGHT);
  }

  private static List<Variant> printed() {
    return List.of(
        Variant.printed(
            "negative-watermark",
            "Part 2 starts at ŝ + 1 even if that is negative",
            EpochProperties.TOTAL_ORDER,
            new Rules() {
              @Override
              public int firstInDoubt(int watermark) {
                return watermark + 1;
              }
            }),
        Variant.printed(
            "stale-queue",
            "no request enters the initiation queue during the pessimistic phase",
            EpochProperties.FAIRNESS,
            new Rules() {
              @Override
              public boolean fillsQueue(Phase phase) {
                return phase instanceof Phase.Optimistic;
              }
            }));
  }
}
