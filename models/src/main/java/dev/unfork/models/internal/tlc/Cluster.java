package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * TLC's distributed mode: one server holds the states, and workers on any machines find their
 * successors.
 */
public record Cluster(Tlc tlc, Endpoint server) {
  private static final String ASSUMING = "OnlyTheAssumptions";
  private static final String ACTION_CONSTRAINTS = "ACTION_CONSTRAINTS?";

  /**
   * Checks a job with the workers that turn up. {@code accepted} is called before it waits for
   * them.
   */
  public TlcOutput serve(TlcJob job, Runnable accepted) {
    Config config = new Config(job.config());
    refuseWhatItWouldMiss(job, config);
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
            List.of(ClusterNode.class.getName(), ClusterNode.SERVER, server.toString()));
    arguments.addAll(List.of("-tool", "-checkpoint", "0", "-metadir", "states"));
    if (!config.checksDeadlock()) {
      arguments.add("-deadlock");
    }
    TlcOutput assumed = tlc.runAlone(onlyAssumptions(job, config));
    if (!assumed.searchCompleted() || !assumed.errors().isEmpty()) {
      return assumed;
    }
    accepted.run();
    TlcOutput served =
        tlc.run(job.withoutCoverage().with(config.withoutSections(ACTION_CONSTRAINTS)), arguments);
    if (served.trace().isEmpty()) {
      return served;
    }
    // The server names no broken invariant, and under a VIEW its trace is not a behaviour.
    TlcOutput local = tlc.runAlone(job);
    return local.passed()
        ? local.doubted(
            "a worker found a violation, but a local search does not; see whether the VIEW hides something")
        : local;
  }

  /** The server evaluates no ASSUME. This job does, and then goes to no state. */
  private static TlcJob onlyAssumptions(TlcJob job, Config config) {
    Map<String, String> files = new TreeMap<>(job.files());
    // TLC refuses a constraint that is plainly FALSE.
    String module = "---- MODULE %s ----\nEXTENDS %s\nInNoState == ~ENABLED TRUE\n====\n";
    files.put(ASSUMING, Text.format(module, ASSUMING, job.module()));
    String text = config.withoutSections("INVARIANTS?").text() + "\nCONSTRAINT InNoState\n";
    return new TlcJob(ASSUMING, files, text, Optional.empty(), true);
  }

  private static void refuseWhatItWouldMiss(TlcJob job, Config config) {
    if (job.sampling().isPresent() || !config.judgesOnlyStates()) {
      throw new BadInput(
          "distributed TLC does not sample, and checks no PROPERTY and no POSTCONDITION; leave out --serve");
    }
    // A worker passes over any state that it has met, even by a forbidden step. Covered forbids
    // none, and leaving it out can only add states.
    if (!config.listed(ACTION_CONSTRAINTS).stream().allMatch("Covered"::equals)) {
      throw new BadInput(
          "distributed TLC loses states under an ACTION_CONSTRAINT; make it part of the next-state relation, or leave out --serve");
    }
  }

  /** Works for the server until that has finished. Gives the trouble, if there is any. */
  public Optional<String> work(int threads) {
    String count = "-Dtlc2.tool.distributed.TLCWorker.threadCount=" + threads;
    List<String> arguments =
        List.of(count, ClusterNode.class.getName(), ClusterNode.WORKER, server.toString());
    Tlc.Exit exit = tlc.execute(Map.of(), arguments);
    if (exit.text().contains("TLCServer is gone")) {
      return Optional.of("the server at " + server + " has gone away");
    }
    if (exit.text().contains("work completed")) {
      return Optional.empty();
    }
    if (exit.status().isEmpty()) {
      return Optional.of(
          "the server at " + server + " did not appear or finish in time; raise --timeout");
    }
    String last =
        exit.text()
            .strip()
            .lines()
            .reduce(
                "",
                (kept, line) ->
                    line.startsWith("\t") || TlcOutputParser.isJvmNotice(line) ? kept : line);
    return Optional.of("the worker stopped early: " + last);
  }
}
