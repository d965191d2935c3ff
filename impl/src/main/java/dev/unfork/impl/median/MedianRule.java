package dev.unfork.impl.median;

import dev.unfork.impl.internal.factory.Factory;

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
    return MedianRule.<S>factory().server(this);
  }

  /** The same after a crash. It is as one that was blocked while it was down. */
  public Server<S> server(Stored<S> stored) {
    return MedianRule.<S>factory().server(this, stored);
  }

  /** A server of Algorithm 5, with the certificates. It commits sooner, and a surge ends it. */
  public Server<S> compactServer() {
    return MedianRule.<S>factory().compactServer(this);
  }

  /** A client that has sent nothing. */
  public static Client client(long id) {
    return factory().client(id);
  }

  private static int log(int servers) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(2, servers) - 1);
  }

  private static <S> Factory.OfMedian<MedianRule<S>, Server<S>, Client, Stored<S>> factory() {
    return Factory.get(Factory.OfMedian.class);
  }
}
