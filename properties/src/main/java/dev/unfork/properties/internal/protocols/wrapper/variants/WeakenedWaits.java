package dev.unfork.properties.internal.protocols.wrapper.variants;

import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.wrapper.monitor.WrapperProperties;
import java.util.List;

/** Each of the wrapper's waits, cut short. */
final class WeakenedWaits {
  private WeakenedWaits() {}

  static List<Variant> all() {
    return List.of(
        Variant.weakened(
            "no-equivocation-wait",
            "the finish vote follows the lock at once",
            WrapperProperties.UNIQUE_FINISH,
            finishAfter(0)),
        Variant.weakened(
            "short-equivocation-wait",
            "the finish vote follows the lock after Δ*",
            WrapperProperties.UNIQUE_FINISH,
            finishAfter(1)),
        Variant.weakened(
            "late-finish-timer",
            "the finish timer also fires after its view",
            WrapperProperties.UNIQUE_FINISH,
            new Rules() {
              @Override
              public boolean timerCounts(int lockedView, int currentView) {
                return true;
              }
            }),
        Variant.weakened(
            "early-participants",
            "P_i(r) is fixed after Δ*",
            WrapperProperties.ROLLBACK_BOUNDED,
            new Rules() {
              @Override
              public long participantsWait(long deltaStar) {
                return deltaStar;
              }
            }),
        Variant.weakened(
            "early-strong-finality",
            "strong finality comes after Δ*",
            WrapperProperties.STRONG_FINALITY_KEPT,
            new Rules() {
              @Override
              public long strongWait(long ownBound) {
                return ownBound;
              }
            }),
        Variant.weakened(
            "no-leader-wait",
            "a leader proposes as its view starts",
            WrapperProperties.RECOVERY_DEADLINE,
            new Rules() {
              @Override
              public long leaderWait(long deltaStar) {
                return 0;
              }
            }),
        Variant.weakened(
            "short-views",
            "a view lasts 7Δ*",
            WrapperProperties.RECOVERY_DEADLINE,
            new Rules() {
              @Override
              public long viewLength(long deltaStar) {
                return 7 * deltaStar;
              }
            }));
  }

  private static Rules finishAfter(int deltas) {
    return new Rules() {
      @Override
      public long finishWait(long deltaStar) {
        return deltas * deltaStar;
      }
    };
  }
}
