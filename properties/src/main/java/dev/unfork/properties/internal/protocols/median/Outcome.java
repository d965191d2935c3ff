package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.median.Value;
import dev.unfork.impl.median.internal.RecoveringServer;
import io.vavr.Tuple;
import java.util.List;
import java.util.stream.Stream;

/** How a window has ended: the servers after its last round, and after the boundary. */
record Outcome(
    List<RecoveringServer<LoggedBalances>> before, List<RecoveringServer<LoggedBalances>> after) {
  Stream<Value<LoggedBalances>> logsBefore() {
    return logs(before);
  }

  Stream<Value<LoggedBalances>> logsAfter() {
    return logs(after);
  }

  /** How many had a log, and so committed. */
  long kept() {
    return logsBefore().count();
  }

  /** How many installed a checkpoint. */
  long reset() {
    return logsAfter().count() - kept();
  }

  /** How many different pairs of a state and pre-committed commands there now are. */
  long versions() {
    return logsAfter()
        .map(value -> Tuple.of(value.state().digest(), value.precommitted()))
        .distinct()
        .count();
  }

  /** Whether someone has now committed more than anyone had. */
  boolean advances() {
    return furthest(after) > furthest(before);
  }

  /** Whether some log's state is behind what someone has committed. */
  boolean lags() {
    long furthest = furthest(after);
    return logsAfter().anyMatch(value -> value.state().forest().size() < furthest);
  }

  private static Stream<Value<LoggedBalances>> logs(
      List<RecoveringServer<LoggedBalances>> servers) {
    return servers.stream()
        .filter(server -> server.value().isDefined())
        .map(server -> server.value().get());
  }

  private static long furthest(List<RecoveringServer<LoggedBalances>> servers) {
    return servers.stream().mapToLong(server -> server.executed().forest().size()).max().orElse(0);
  }
}
