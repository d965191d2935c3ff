package dev.unfork.properties.internal.protocols.repair.variants;

import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.impl.detection.internal.openbox.LockRules;
import dev.unfork.impl.repair.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.catalog.VariantRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All variants of branch repair and of the detectors. */
public final class RepairVariants {
  private static final List<VariantRules<Rules>> OF_REPAIR =
      Stream.concat(PrintedRepair.all().stream(), WeakenedRepair.all().stream()).toList();
  private static final List<VariantRules<HistoryRules>> OF_CLOSED_BOX = ClosedBoxVariants.all();
  private static final List<VariantRules<LockRules>> OF_OPEN_BOX = OpenBoxVariants.all();

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.of(OF_REPAIR, OF_CLOSED_BOX, OF_OPEN_BOX)
          .flatMap(List::stream)
          .map(VariantRules::variant)
          .toList();

  private RepairVariants() {}

  /** Algorithm 1 under a variant, or as it should be. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, OF_REPAIR, Rules.RIGHT);
  }

  /** The same for the closed-box detector. */
  public static HistoryRules historyRulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, OF_CLOSED_BOX, HistoryRules.RIGHT);
  }

  /** The same for the open-box detector. */
  public static LockRules lockRulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, OF_OPEN_BOX, LockRules.RIGHT);
  }
}
