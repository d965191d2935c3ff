package dev.unfork.properties.internal.protocols.median.variants;

import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.catalog.VariantRules;
import dev.unfork.properties.internal.protocols.median.monitor.MedianProperties;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All variants of the median rule. */
public final class MedianVariants {
  private static final List<VariantRules<Rules>> MUTATIONS =
      Stream.of(printed(), partlyRepaired(), ofLogs(), ofCertificates())
          .flatMap(List::stream)
          .toList();

  /** In the order of the docs. */
  public static final List<Variant> ALL = MUTATIONS.stream().map(VariantRules::variant).toList();

  private MedianVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, MUTATIONS, Rules.RIGHT);
  }

  private static List<VariantRules<Rules>> printed() {
    return List.of(
        VariantRules.of(
            Variant.Origin.PRINTED,
            "first-window",
            "the first checkpoint's P is ⊥, so a reset to it leaves no log",
            MedianProperties.AVAILABILITY,
            new Rules() {
              @Override
              public boolean mayInstall(long stamp, int window) {
                return stamp > 2L * window;
              }
            }),
        VariantRules.of(
            Variant.Origin.PRINTED,
            "unstamped-checkpoint",
            "checkpoints rank by when they were made, a reset commits, and a log's state replaces the server's",
            MedianProperties.MONOTONICITY,
            new Rules() {
              @Override
              public boolean restamps() {
                return false;
              }

              @Override
              public boolean commitsOnReset() {
                return true;
              }

              @Override
              public boolean replacesExecuted(long executed, long offered) {
                return true;
              }
            }));
  }

  private static List<VariantRules<Rules>> partlyRepaired() {
    return List.of(
        VariantRules.of(
            Variant.Origin.PARTIAL,
            "no-executed-state",
            "a log's state replaces the server's, even if that is longer",
            MedianProperties.MONOTONICITY,
            new Rules() {
              @Override
              public boolean replacesExecuted(long executed, long offered) {
                return true;
              }
            }),
        VariantRules.of(
            Variant.Origin.PARTIAL,
            "reset-commits",
            "a reset commits P",
            MedianProperties.SAFETY,
            new Rules() {
              @Override
              public boolean commitsOnReset() {
                return true;
              }
            }),
        VariantRules.of(
            Variant.Origin.PARTIAL,
            "window-stamp",
            "a checkpoint is stamped only when it is made",
            MedianProperties.SAFETY,
            new Rules() {
              @Override
              public boolean restamps() {
                return false;
              }
            }));
  }

  private static List<VariantRules<Rules>> ofLogs() {
    return List.of(
        VariantRules.weakened(
            "no-state-transfer",
            "a server's state changes only between windows",
            MedianProperties.STRONG_SAFETY,
            new Rules() {
              @Override
              public boolean replacesExecuted(long executed, long offered) {
                return false;
              }
            }),
        VariantRules.weakened(
            "no-merge",
            "the commands that the median log lacks are dropped",
            MedianProperties.LIVENESS,
            new Rules() {
              @Override
              public boolean merges() {
                return false;
              }
            }),
        VariantRules.weakened(
            "no-sequence-numbers",
            "a command is taken whatever its number",
            MedianProperties.INTEGRITY,
            new Rules() {
              @Override
              public boolean isNext(long sequence, long last) {
                return true;
              }
            }));
  }

  private static List<VariantRules<Rules>> ofCertificates() {
    return List.of(
        VariantRules.weakened(
            "merkle-no-prefixes",
            "leaves and inner nodes are hashed alike",
            MedianProperties.NO_FORGERY,
            new Rules() {
              @Override
              public String prefix(boolean isLeaf) {
                return "";
              }
            }),
        VariantRules.weakened(
            "merkle-no-client",
            "a leaf does not name its client",
            MedianProperties.NO_FORGERY,
            new Rules() {
              @Override
              public long owner(Command command) {
                return 0;
              }
            }),
        VariantRules.weakened(
            "merkle-one-chain",
            "a server keeps one chain for each client",
            MedianProperties.CERTIFIABLE,
            new Rules() {
              @Override
              public int chainsKept() {
                return 1;
              }
            }),
        VariantRules.weakened(
            "merkle-all-chains",
            "a server keeps every chain",
            MedianProperties.SMALL_SERVERS,
            new Rules() {
              @Override
              public int chainsKept() {
                return Integer.MAX_VALUE;
              }
            }));
  }
}
