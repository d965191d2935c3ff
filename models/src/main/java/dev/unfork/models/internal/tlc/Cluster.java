package dev.unfork.models.internal.tlc;

import dev.unfork.models.internal.BadInput;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * TLC's distributed mode: one server holds the states, and workers on any machines find their
 * successors.
 */
public record Cluster(Tlc tlc, Endpoint server) {
  /**
   * Checks a job with the workers that turn up. {@code accepted} is called before it waits for
   * them.
   */
  public TlcOutput serve(TlcJob job, Runnable accepted) {
    Config config = new Config(job.config());
    if (job.sampling().isPresent() || !config.temporalProperties().isEmpty()) {
      throw new BadInput(
          "distributed TLC neither samples nor checks a PROPERTY; leave out --serve");
    }
    try (ServerSocket free =
        new ServerSocket(server.port(), 0, InetAddress.getByName(server.host()))) {
      if (free.getInetAddress().isAnyLocalAddress()) {
        throw new BadInput(
            "--serve needs the address at which the workers reach this machine, not "
                + server.host());
      }
    } catch (IOException taken) {
      throw new BadInput("cannot listen on " + server + " (" + taken.getMessage() + ")", taken);
    }
    List<String> arguments =
        new ArrayList<>(
            List.of(
                ClusterNode.class.getName(),
                ClusterNode.SERVER,
                server.toString(),
                "-tool",
                "-checkpoint",
                "0",
                "-metadir",
                "states"));
    if (!config.checksDeadlock()) {
      arguments.add("-deadlock");
    }
    accepted.run();
    TlcOutput output = tlc.run(job.withoutCoverage(), arguments);
    // The server names no broken invariant, and under a VIEW its trace is not a behaviour.
    return output.trace().isEmpty() ? output : tlc.run(job);
  }

  /** Works for the server until that has finished. Gives the trouble, if there is any. */
  public Optional<String> work(int threads) {
    Tlc.Exit exit =
        tlc.execute(
            Map.of(),
            List.of(
                "-Dtlc2.tool.distributed.TLCWorker.threadCount=" + threads,
                ClusterNode.class.getName(),
                ClusterNode.WORKER,
                server.toString()));
    if (exit.text().contains("work completed")) {
      return Optional.empty();
    }
    return Optional.of(
        exit.status().isEmpty()
            ? "the server at " + server + " did not appear or finish in time; raise --timeout"
            : "the worker stopped early: "
                + exit.text()
                    .strip()
                    .lines()
                    .reduce("", (before, line) -> line.startsWith("\t") ? before : line));
  }
}
