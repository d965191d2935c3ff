package dev.unfork.properties.internal.protocols.median.variants;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PARTIAL;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PRINTED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.AVAILABILITY;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.CERTIFIABLE;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.INTEGRITY;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.LIVENESS;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.MONOTONICITY;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.NO_FORGERY;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.SAFETY;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.SMALL_SERVERS;
import static dev.unfork.properties.internal.protocols.median.monitor.MedianProperties.STRONG_SAFETY;

import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.List;
import java.util.Optional;

/** The median rule with one of its rules changed. */
public enum MedianVariants implements Rules, Variant.Declaration {
  FIRST_WINDOW(
      PRINTED, AVAILABILITY, "the first checkpoint's P is ⊥, so a reset to it leaves no log") {
    @Override
    public boolean mayInstall(long stamp, int window) {
      return stamp > 2L * window;
    }
  },
  UNSTAMPED_CHECKPOINT(
      PRINTED,
      MONOTONICITY,
      "checkpoints rank by when they were made, a reset commits, and a log's state replaces the server's") {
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
  },
  NO_EXECUTED_STATE(
      PARTIAL, MONOTONICITY, "a log's state replaces the server's, even if that is longer") {
    @Override
    public boolean replacesExecuted(long executed, long offered) {
      return true;
    }
  },
  RESET_COMMITS(PARTIAL, SAFETY, "a reset commits P") {
    @Override
    public boolean commitsOnReset() {
      return true;
    }
  },
  WINDOW_STAMP(PARTIAL, SAFETY, "a checkpoint is stamped only when it is made") {
    @Override
    public boolean restamps() {
      return false;
    }
  },
  NO_STATE_TRANSFER(WEAKENED, STRONG_SAFETY, "a server's state changes only between windows") {
    @Override
    public boolean replacesExecuted(long executed, long offered) {
      return false;
    }
  },
  NO_MERGE(WEAKENED, LIVENESS, "the commands that the median log lacks are dropped") {
    @Override
    public boolean merges() {
      return false;
    }
  },
  NO_SEQUENCE_NUMBERS(WEAKENED, INTEGRITY, "a command is taken whatever its number") {
    @Override
    public boolean isNext(long sequence, long last) {
      return true;
    }
  },
  MERKLE_NO_PREFIXES(WEAKENED, NO_FORGERY, "leaves and inner nodes are hashed alike") {
    @Override
    public String prefix(boolean isLeaf) {
      return "";
    }
  },
  MERKLE_NO_CLIENT(WEAKENED, NO_FORGERY, "a leaf does not name its client") {
    @Override
    public long owner(Command command) {
      return 0;
    }
  },
  MERKLE_ONE_CHAIN(WEAKENED, CERTIFIABLE, "a server keeps one chain for each client") {
    @Override
    public int chainsKept() {
      return 1;
    }
  },
  MERKLE_ALL_CHAINS(WEAKENED, SMALL_SERVERS, "a server keeps every chain") {
    @Override
    public int chainsKept() {
      return Integer.MAX_VALUE;
    }
  };

  /** In the order of the docs. */
  public static final List<Variant> ALL = Variant.declaredBy(values());

  private final Variant variant;

  MedianVariants(Variant.Origin origin, Property violates, String change) {
    variant = Variant.of(name(), origin, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.RIGHT, values());
  }
}
