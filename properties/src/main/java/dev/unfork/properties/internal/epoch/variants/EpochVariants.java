package dev.unfork.properties.internal.epoch.variants;

import dev.unfork.impl.epoch.internal.Phase;
import dev.unfork.impl.epoch.internal.Rules;
import dev.unfork.properties.internal.catalog.Mutation;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.epoch.EpochProperties;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every variant of the atomic broadcast, and its rules. */
public final class EpochVariants {
  private static final List<Mutation<Rules>> MUTATIONS =
      Stream.of(
              printed(),
              WeakenedOptimism.bindings(),
              WeakenedOptimism.progress(),
              WeakenedRecovery.watermark(),
              WeakenedRecovery.rest())
          .flatMap(List::stream)
          .toList();

  /** In the order of the docs. */
  public static final List<Variant> ALL = MUTATIONS.stream().map(Mutation::variant).toList();

  private EpochVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return Mutation.rulesOf(variant, MUTATIONS, Rules.RIGHT);
  }

  private static List<Mutation<Rules>> printed() {
    return List.of(
        Mutation.of(
            Variant.Origin.PRINTED,
            "negative-watermark",
            "Part 2 starts at ŝ + 1 even if that is negative",
            EpochProperties.TOTAL_ORDER,
            new Rules() {
              @Override
              public int firstInDoubt(int watermark) {
                return watermark + 1;
              }
            }),
        Mutation.of(
            Variant.Origin.PRINTED,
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
