package dev.unfork.properties.internal.protocols.median.plan;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.unfork.properties.internal.engine.plan.Limits;
import java.util.Objects;

/** One thing that the adversary or a client does. Shares of the servers are in per cent. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "move")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Move.Block.class, name = "block"),
  @JsonSubTypes.Type(value = Move.Hunt.class, name = "hunt"),
  @JsonSubTypes.Type(value = Move.Hover.class, name = "hover"),
  @JsonSubTypes.Type(value = Move.Partition.class, name = "partition"),
  @JsonSubTypes.Type(value = Move.Submit.class, name = "submit"),
  @JsonSubTypes.Type(value = Move.Cheat.class, name = "cheat")
})
public sealed interface Move {
  /** The last window that a plan may name, and the most that a move may last. */
  int WINDOWS = 100;

  /** Its first window, from 0. */
  int window();

  /** How many windows it lasts; 0 for 1. */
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

  /** Throws {@link IllegalArgumentException} if the move makes no sense. */
  default void check() {
    Limits.range("window", window(), 0, WINDOWS);
    Limits.range("windows", windows(), 0, WINDOWS);
    checkDetails();
  }

  /** Checks the fields of its own. */
  void checkDetails();

  /**
   * Blocks a stretch of the servers, taken as a ring.
   *
   * @param first if not 0, only in so many rounds at the start of each window
   * @param last the same at the end
   * @param moving whether the stretch moves on by its own length in each round
   */
  record Block(int window, int windows, int from, int share, int first, int last, boolean moving)
      implements Move {
    @Override
    public void checkDetails() {
      Limits.range("from", from, 0, 99);
      Limits.range("share", share, 1, 100);
      Limits.range("first", first, 0, Limits.TIME);
      Limits.range("last", last, 0, Limits.TIME);
    }
  }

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
  record Hunt(int window, int windows, int share, Prey prey, int spare) implements Move {
    /** Fills in the default. */
    public Hunt {
      prey = Objects.requireNonNullElse(prey, Prey.NEWEST);
    }

    @Override
    public void checkDetails() {
      Limits.range("share", share, 1, 100);
      Limits.range("spare", spare, 0, Limits.TIME);
    }
  }

  /** Blocks up to a tenth, just so many that the logs neither spread nor die out. */
  record Hover(int window, int windows) implements Move {
    @Override
    public void checkDetails() {
      // It has no fields of its own.
    }
  }

  /** The first servers and the others hear only among themselves. */
  record Partition(int window, int windows, int share) implements Move {
    @Override
    public void checkDetails() {
      Limits.range("share", share, 1, 50);
    }
  }

  /** A correct client has so many more commands, and sends each until it is acknowledged. */
  record Submit(int window, int round, int client, int commands) implements Move {
    @Override
    public void checkDetails() {
      Limits.range("round", round, 0, Limits.TIME);
      Limits.range("client", client, 0, WINDOWS);
      Limits.range("commands", commands, 0, WINDOWS);
    }
  }

  /**
   * A Byzantine client of its own sends a first command for a few rounds, and does not wait for an
   * answer.
   *
   * @param again if not 0, so many rounds later it sends it again, and also commands out of turn
   * @param differs whether it then sends another command under the same number
   */
  record Cheat(int window, int round, int again, boolean differs) implements Move {
    @Override
    public void checkDetails() {
      Limits.range("round", round, 0, Limits.TIME);
      Limits.range("again", again, 0, 1_000);
    }
  }
}
