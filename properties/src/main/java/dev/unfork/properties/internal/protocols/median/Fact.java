package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import java.util.List;
import java.util.Optional;

/**
 * What can be seen of any implementation of the median rule. A command is "client/number/payload",
 * or "client/number" if it is null.
 */
public sealed interface Fact {
  /** A client begins to send a command. A correct one goes on until it is acknowledged. */
  record Submitted(Transaction command, boolean correct) implements Fact {}

  /** These servers have now committed these commands. */
  record Executed(Log log, List<PartyId> servers) implements Fact {}

  /**
   * A window has ended. Each figure is the worst of its rounds.
   *
   * @param shortest the fewest commands that a useful server had committed
   */
  record Window(long blocked, long useful, long shortest, long longest) implements Fact {
    /** Before its first round. */
    public static final Window UNSEEN = new Window(0, Long.MAX_VALUE, Long.MAX_VALUE, 0);

    /** The same, where no server being useful makes the shortest log the longest. */
    public Window inRange() {
      return new Window(blocked, useful, Math.min(shortest, longest), longest);
    }

    /** With further rounds. */
    public Window and(Window other) {
      return new Window(
          Math.max(blocked, other.blocked),
          Math.min(useful, other.useful),
          Math.min(shortest, other.shortest),
          Math.max(longest, other.longest));
    }
  }

  /**
   * A server is shown a certificate.
   *
   * @param byItsClient whether a correct client made it, and the server has all that this one was
   *     told of
   */
  record Shown(Transaction command, boolean byItsClient, boolean accepted, Optional<Long> position)
      implements Fact {}

  /**
   * A server that has committed so many commands keeps so many roots, and at most so many hashes
   * for one client.
   */
  record Stored(long commands, long roots, long perClient) implements Fact {}
}
