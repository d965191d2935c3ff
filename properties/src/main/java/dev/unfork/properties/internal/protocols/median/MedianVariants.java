package dev.unfork.properties.internal.protocols.median;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PARTIAL;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PRINTED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.Availability;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.Certifiable;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.Integrity;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.Liveness;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.Monotonicity;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.NoForgery;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.Safety;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.SmallServers;
import static dev.unfork.properties.internal.protocols.median.MedianProperties.StrongSafety;

import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.impl.median.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.List;
import java.util.Optional;

/** The median rule with one of its rules changed, or as it is printed. */
enum MedianVariants implements Rules, Variant.Declaration {
  ALGORITHM_6(PRINTED, Monotonicity, "Algorithm 6 as it is printed, with none of the repairs") {
    @Override
    public <S> RecoveringServer<S> exchange(
        RecoveringServer<S> server,
        long round,
        io.vavr.collection.List<Reply<S>> replies,
        io.vavr.collection.List<Entry> appends) {
      return PrintedRecovery.exchange(server, replies, appends);
    }

    @Override
    public <S> RecoveringServer<S> endWindow(RecoveringServer<S> server, long round) {
      return PrintedRecovery.endWindow(server, round);
    }
  },
  FIRST_WINDOW(
      PRINTED, Availability, "the first checkpoint's P is ⊥, so a reset to it leaves no log") {
    @Override
    public boolean mayInstall(long stamp, int window) {
      return stamp > 2L * window;
    }
  },
  UNSTAMPED_CHECKPOINT(
      PRINTED,
      Monotonicity,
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
      PARTIAL, Monotonicity, "a log's state replaces the server's, even if that is longer") {
    @Override
    public boolean replacesExecuted(long executed, long offered) {
      return true;
    }
  },
  RESET_COMMITS(PARTIAL, Safety, "a reset commits P") {
    @Override
    public boolean commitsOnReset() {
      return true;
    }
  },
  WINDOW_STAMP(PARTIAL, Safety, "a checkpoint is stamped only when it is made") {
    @Override
    public boolean restamps() {
      return false;
    }
  },
  NO_STATE_TRANSFER(WEAKENED, StrongSafety, "a server's state changes only between windows") {
    @Override
    public boolean replacesExecuted(long executed, long offered) {
      return false;
    }
  },
  NO_MERGE(WEAKENED, Liveness, "the commands that the median log lacks are dropped") {
    @Override
    public boolean merges() {
      return false;
    }
  },
  NO_SEQUENCE_NUMBERS(WEAKENED, Integrity, "a command is taken whatever its number") {
    @Override
    public boolean isNext(long sequence, long last) {
      return true;
    }
  },
  MERKLE_NO_PREFIXES(WEAKENED, NoForgery, "leaves and inner nodes are hashed alike") {
    @Override
    public String prefix(boolean isLeaf) {
      return "";
    }
  },
  MERKLE_NO_CLIENT(WEAKENED, NoForgery, "a leaf does not name its client") {
    @Override
    public long owner(Command command) {
      return 0;
    }
  },
  MERKLE_ONE_CHAIN(WEAKENED, Certifiable, "a server keeps one chain for each client") {
    @Override
    public int chainsKept() {
      return 1;
    }
  },
  MERKLE_ALL_CHAINS(WEAKENED, SmallServers, "a server keeps every chain") {
    @Override
    public int chainsKept() {
      return Integer.MAX_VALUE;
    }
  };

  /** In the order of the docs. */
  static final List<Variant> ALL = Variant.declaredBy(values());

  private final Variant variant;

  MedianVariants(Variant.Origin origin, Property violates, String change) {
    variant = Variant.of(name(), origin, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }

  /** The rules of a variant, or the right ones. */
  static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.RIGHT, values());
  }
}
