package dev.unfork.properties.internal.engine.network;

/** What a protocol may assume of the network, and so what becomes of a message that is held up. */
public enum TimingModel {
  /**
   * It arrives when it is let go or, between correct parties, when the bound on delays is reached.
   */
  SYNCHRONOUS,
  /** It arrives when it is let go, unless its delay is longer. */
  PARTIALLY_SYNCHRONOUS,
  /** Its delay starts when it is let go. */
  ASYNCHRONOUS;

  /**
   * The time that a message takes which is held so long, is given this delay, and is owed within
   * the bound.
   */
  long delay(long held, long drawn, long bound) {
    return switch (this) {
      case SYNCHRONOUS -> held > 0 ? Math.min(held, bound) : drawn;
      case PARTIALLY_SYNCHRONOUS -> Math.max(held, drawn);
      case ASYNCHRONOUS -> held + drawn;
    };
  }
}
