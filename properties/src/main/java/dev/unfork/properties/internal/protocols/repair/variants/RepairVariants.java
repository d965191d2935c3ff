package dev.unfork.properties.internal.protocols.repair.variants;

import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.impl.detection.internal.openbox.LockRules;
import dev.unfork.impl.repair.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All variants of branch repair and of the detectors. */
public final class RepairVariants {

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.of(
              PrintedRepair.all(),
              WeakenedRepair.all(),
              ClosedBoxVariants.all(),
              OpenBoxVariants.all())
          .flatMap(List::stream)
          .toList();

  private RepairVariants() {}

  /** Algorithm 1 under a variant, or as it should be. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.class, Rules.RIGHT);
  }

  /** The same for the closed-box detector. */
  public static HistoryRules historyRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, HistoryRules.class, HistoryRules.RIGHT);
  }

  /** The same for the open-box detector. */
  public static LockRules lockRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, LockRules.class, LockRules.RIGHT);
  }
}
