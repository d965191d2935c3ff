package dev.unfork.impl.median;

import dev.unfork.impl.median.internal.ClientRecords;
import dev.unfork.impl.median.internal.CompactServer;
import dev.unfork.impl.median.internal.Context;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.impl.median.internal.Rules;

/**
 * The inputs that all servers of one system share.
 *
 * @param window T, in rounds
 * @param <S> the machine's states
 */
public record MedianRule<S>(Sampling sampling, int window, StateMachine<S> machine) {
  /** Refuses an empty window. */
  public MedianRule {
    if (window < 1) {
      throw new IllegalArgumentException("a window needs at least one round, not " + window);
    }
  }

  /** A T for about this many servers: 10⌈log₂ n⌉, which leaves a margin for the usual sampling. */
  public static int windowFor(int servers) {
    return 10 * log(servers);
  }

  /** To how many servers an append request goes: σ⌈log₂ n⌉, with σ = 2. */
  public static int fanOut(int servers) {
    return 2 * log(servers);
  }

  /**
   * A server of Algorithm 6, with the sequence numbers and the certificates. It survives any surge.
   */
  public Server<S> server() {
    return RecoveringServer.start(new Context<>(this, Rules.RIGHT));
  }

  /** A server of Algorithm 5, with the certificates. It commits sooner, and a surge ends it. */
  public Server<S> compactServer() {
    return CompactServer.start(new Context<>(this, Rules.RIGHT));
  }

  /** A client that has sent nothing. */
  public static Client client(long id) {
    return ClientRecords.start(Rules.RIGHT, id);
  }

  private static int log(int servers) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(2, servers) - 1);
  }
}
