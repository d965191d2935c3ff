package dev.unfork.properties.internal.protocols.median.run;

import dev.unfork.impl.median.Value;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.properties.internal.protocols.median.sim.LoggedBalances;
import io.vavr.Tuple;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a window has ended.
 *
 * @param kept how many servers had a log after its last round, and so committed
 * @param reset how many installed a checkpoint
 * @param versions how many different pairs of a state and pre-committed commands there then are
 */
public record Outcome(long kept, long reset, long versions) {
  /** That of a boundary. */
  public static Outcome of(
      List<RecoveringServer<LoggedBalances>> before, List<RecoveringServer<LoggedBalances>> after) {
    long kept = logs(before).count();
    return new Outcome(
        kept,
        logs(after).count() - kept,
        logs(after)
            .map(value -> Tuple.of(value.state().digest(), value.precommitted()))
            .distinct()
            .count());
  }

  /** The logs that these servers have. */
  public static Stream<Value<LoggedBalances>> logs(List<RecoveringServer<LoggedBalances>> servers) {
    return servers.stream()
        .filter(server -> server.value().isDefined())
        .map(server -> server.value().get());
  }

  /** The most commands that any of these servers has committed. */
  static long furthest(List<RecoveringServer<LoggedBalances>> servers) {
    return servers.stream().mapToLong(server -> server.executed().forest().size()).max().orElse(0);
  }
}
