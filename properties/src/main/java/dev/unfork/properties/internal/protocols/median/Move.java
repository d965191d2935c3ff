package dev.unfork.properties.internal.protocols.median;

import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.Objects;

/** One thing that the adversary or a client does. Shares of the servers are in per cent. */
public sealed interface Move extends PlanMove<Setup> {
  /** The last window that a plan may name, and the most that a move may last. */
  int WINDOWS = 100;

  /** Its first window, from 0. */
  @Range(max = WINDOWS)
  int window();

  /** How many windows it lasts; 0 for 1. */
  @Range(max = WINDOWS)
  default int windows() {
    return 1;
  }

  /** The same, with the default filled in. */
  default int span() {
    return Math.max(1, windows());
  }

  /** Whether it has an effect in a window. */
  default boolean covers(long other) {
    return window() <= other && other < window() + span();
  }

  /**
   * Blocks a stretch of the servers, taken as a ring.
   *
   * @param first if not 0, only in so many rounds at the start of each window
   * @param last the same at the end
   * @param moving whether the stretch moves on by its own length in each round
   */
  record Block(
      int window,
      int windows,
      @Range(max = 99) int from,
      @Range(min = 1, max = 100) int share,
      int first,
      int last,
      boolean moving)
      implements Move {}

  /** What a hunt is after. */
  enum Prey {
    /** The newest checkpoints. */
    NEWEST,
    /** The checkpoints that have got furthest. */
    FURTHEST,
    /** The checkpoints that lag most. */
    LAGGING
  }

  /**
   * In each round, blocks those who a round ago had most of the prey.
   *
   * @param spare if not 0, it lets them go for so many rounds at the end of its last window
   */
  record Hunt(int window, int windows, @Range(min = 1, max = 100) int share, Prey prey, int spare)
      implements Move {
    /** Fills in the default. */
    public Hunt {
      prey = Objects.requireNonNullElse(prey, Prey.NEWEST);
    }
  }

  /** Blocks up to a tenth, just so many that the logs neither spread nor die out. */
  record Hover(int window, int windows) implements Move {}

  /** The first servers and the others hear only among themselves. */
  record Partition(int window, int windows, @Range(min = 1, max = 50) int share) implements Move {}

  /** A correct client has so many more commands, and sends each until it is acknowledged. */
  record Submit(
      int window, int round, @Range(max = WINDOWS) int client, @Range(max = WINDOWS) int commands)
      implements Move {}

  /**
   * A Byzantine client of its own sends a first command for a few rounds, and does not wait for an
   * answer.
   *
   * @param again if not 0, so many rounds later it sends it again, and also commands out of turn
   * @param differs whether it then sends another command under the same number
   */
  record Cheat(int window, int round, @Range(max = 1_000) int again, boolean differs)
      implements Move {}
}
