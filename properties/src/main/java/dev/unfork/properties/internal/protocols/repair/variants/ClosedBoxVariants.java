package dev.unfork.properties.internal.protocols.repair.variants;

import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.repair.monitor.RepairProperties;
import java.util.List;

/** Algorithm 2 as printed, and weakened. */
final class ClosedBoxVariants {
  private ClosedBoxVariants() {}

  static List<Variant> all() {
    return List.of(
        Variant.printed(
            "closed-box-any-second",
            "Algorithm 2, line 15: any two different entries convict",
            RepairProperties.SOUNDNESS,
            new HistoryRules() {
              @Override
              public boolean clash(int number, int other) {
                return true;
              }
            }),
        Variant.printed(
            "closed-box-cut-bin",
            "Algorithm 2, line 45: a step is replayed on whatever history the accuser shows",
            RepairProperties.SOUNDNESS,
            new HistoryRules() {
              @Override
              public boolean mayReplay(boolean isWhole) {
                return true;
              }
            }),
        Variant.weakened(
            "closed-box-no-numbers",
            "a number may be used twice",
            RepairProperties.COMPLETENESS,
            new HistoryRules() {
              @Override
              public boolean clash(int number, int other) {
                return false;
              }
            }));
  }
}
