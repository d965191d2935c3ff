package dev.unfork.properties.internal.protocols.median.variants;

import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.median.monitor.MedianProperties;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All variants of the median rule. */
public final class MedianVariants {

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.of(printed(), partlyRepaired(), ofLogs(), ofCertificates())
          .flatMap(List::stream)
          .toList();

  private MedianVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.class, Rules.RIGHT);
  }

  private static List<Variant> printed() {
    return List.of(
        Variant.printed(
            "first-window",
            "the first checkpoint's P is ⊥, so a reset to it leaves no log",
            MedianProperties.AVAILABILITY,
            new Rules() {
              @Override
              public boolean mayInstall(long stamp, int window) {
                return stamp > 2L * window;
              }
            }),
        Variant.printed(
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

  private static List<Variant> partlyRepaired() {
    return List.of(
        Variant.partial(
            "no-executed-state",
            "a log's state replaces the server's, even if that is longer",
            MedianProperties.MONOTONICITY,
            new Rules() {
              @Override
              public boolean replacesExecuted(long executed, long offered) {
                return true;
              }
            }),
        Variant.partial(
            "reset-commits",
            "a reset commits P",
            MedianProperties.SAFETY,
            new Rules() {
              @Override
              public boolean commitsOnReset() {
                return true;
              }
            }),
        Variant.partial(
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

  private static List<Variant> ofLogs() {
    return List.of(
        Variant.weakened(
            "no-state-transfer",
            "a server's state changes only between windows",
            MedianProperties.STRONG_SAFETY,
            new Rules() {
              @Override
              public boolean replacesExecuted(long executed, long offered) {
                return false;
              }
            }),
        Variant.weakened(
            "no-merge",
            "the commands that the median log lacks are dropped",
            MedianProperties.LIVENESS,
            new Rules() {
              @Override
              public boolean merges() {
                return false;
              }
            }),
        Variant.weakened(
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

  private static List<Variant> ofCertificates() {
    return List.of(
        Variant.weakened(
            "merkle-no-prefixes",
            "leaves and inner nodes are hashed alike",
            MedianProperties.NO_FORGERY,
            new Rules() {
              @Override
              public String prefix(boolean isLeaf) {
                return "";
              }
            }),
        Variant.weakened(
            "merkle-no-client",
            "a leaf does not name its client",
            MedianProperties.NO_FORGERY,
            new Rules() {
              @Override
              public long owner(Command command) {
                return 0;
              }
            }),
        Variant.weakened(
            "merkle-one-chain",
            "a server keeps one chain for each client",
            MedianProperties.CERTIFIABLE,
            new Rules() {
              @Override
              public int chainsKept() {
                return 1;
              }
            }),
        Variant.weakened(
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
