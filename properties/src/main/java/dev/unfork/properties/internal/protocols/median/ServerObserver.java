package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.internal.RecoveringServer;
import java.util.List;

/** Sees inside the servers, for stories and conformance. The properties never do. */
interface ServerObserver {
  /** A server is about to be given a client's command. */
  default void command(int server, Command command) {}

  /** A round is about to begin. */
  default void roundBegins(long round, Fact.Window seen) {}

  /** A server is about to take a round. */
  default void input(
      int server,
      io.vavr.collection.List<Reply<LoggedBalances>> replies,
      io.vavr.collection.List<Entry> appends) {}

  /**
   * A window has ended. The servers are those after its last round, and those after the boundary.
   */
  default void boundary(
      long round,
      List<RecoveringServer<LoggedBalances>> before,
      List<RecoveringServer<LoggedBalances>> after) {}
}
