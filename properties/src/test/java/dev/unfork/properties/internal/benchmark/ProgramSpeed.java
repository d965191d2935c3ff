package dev.unfork.properties.internal.benchmark;

import dev.unfork.properties.Fuzzer;
import dev.unfork.properties.Node;
import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.node.ProgramPool;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** How fast users' programs are attacked, and how soon the examples' bugs are found. */
final class ProgramSpeed {
  private static final int THREADS = 2;
  private static final int WARM_UP = 2_000;
  private static final int MEASURED = 2_000;
  private static final int IN_PROCESS = 10_000;
  private static final int SECONDS_FOR_A_BUG = 60;

  /** A moment, and the processor time that each side has used by then. */
  private record Sample(long nanos, long unfork, long nodes) {
    static Sample now() {
      ProcessHandle self = ProcessHandle.current();
      return new Sample(
          System.nanoTime(), used(self), self.descendants().mapToLong(Sample::used).sum());
    }

    private static long used(ProcessHandle process) {
      return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
    }
  }

  private ProgramSpeed() {}

  static List<Benchmarks.Measure> runsASecond() {
    List<Sample> samples = new ArrayList<>();
    AtomicInteger made = new AtomicInteger();
    Runnable afterEachRun =
        () -> {
          if (made.incrementAndGet() == WARM_UP || made.get() == WARM_UP + MEASURED) {
            samples.add(Sample.now());
          }
        };
    ProgramCampaign.Result result =
        campaign("ledger", "node examples/node/hotstuff.js", WARM_UP + MEASURED)
            .run(THREADS, afterEachRun, () -> false);
    Benchmarks.require(samples.size() == 2 && result.trouble().isEmpty(), "HotStuff to hold");
    double rate = MEASURED * 1e9 / (samples.get(1).nanos - samples.get(0).nanos);
    double unfork = (samples.get(1).unfork - samples.get(0).unfork) / 1e6 / MEASURED;
    double nodes = (samples.get(1).nodes - samples.get(0).nodes) / 1e6 / MEASURED;

    Fuzzer simplex = Fuzzer.of("ledger", simplex()).signer("by").threads(THREADS);
    double inProcess =
        IN_PROCESS
            / Benchmarks.warmSeconds(
                () -> Benchmarks.require(simplex.run(IN_PROCESS, 1).holds(), "Simplex to hold"));
    return List.of(
        new Benchmarks.Measure(
            "HotStuff in JavaScript, runs a second",
            "",
            Benchmarks.format("%.0f", rate),
            "",
            "≥ 50",
            rate >= 50),
        new Benchmarks.Measure(
            "its nodes against Unfork, processor time for a run",
            Benchmarks.format("%.1f ms", nodes),
            Benchmarks.format("%.1f ms", unfork),
            Benchmarks.format("%.2f", unfork / nodes),
            "< 1",
            unfork < nodes),
        new Benchmarks.Measure(
            "Simplex in process, runs a second",
            "",
            Benchmarks.format("%,.0f", inProcess),
            "",
            "≥ 1,000",
            inProcess >= 1_000));
  }

  static List<Benchmarks.Measure> timeToBug() {
    try (Stream<String> lines = Files.lines(Path.of("..", "examples", "bugs.csv"))) {
      return lines
          .skip(1)
          .map(line -> line.split(","))
          .map(row -> timeToBug(row[0], row[1], row[2]))
          .toList();
    } catch (IOException missing) {
      throw new UncheckedIOException(missing);
    }
  }

  private static Benchmarks.Measure timeToBug(String protocol, String command, String bug) {
    long start = System.nanoTime();
    ProgramCampaign.Result result =
        campaign(protocol, command + " --bug " + bug, Integer.MAX_VALUE)
            .run(THREADS, () -> {}, () -> System.nanoTime() - start > SECONDS_FOR_A_BUG * 1e9);
    Benchmarks.require(result.fault().isEmpty(), "an answer of " + command);
    String time =
        Benchmarks.format("%.0f s, %,d runs", (System.nanoTime() - start) / 1e9, result.runs());
    String name = command.replaceAll(".* ", "");
    return new Benchmarks.Measure(
        "`" + name + "`, `" + bug + "`",
        "",
        time,
        "",
        "< " + SECONDS_FOR_A_BUG + " s",
        result.failure().isPresent());
  }

  private static ProgramCampaign campaign(String protocol, String command, int runs) {
    Workload workload = Protocols.named(protocol).workload();
    List<String> words = List.of(command.replace("examples/", "../examples/").split(" "));
    Supplier<NodePool> pools =
        () -> new ProgramPool(words, Duration.ofSeconds(60), protocol, workload.roles());
    return new ProgramCampaign(workload, pools, ClusterOptions.NONE, 1, runs);
  }

  /** The example depends on this module, so it is compiled here. */
  private static Supplier<Node> simplex() {
    try {
      Path classes = Files.createDirectories(Path.of("target", "simplex"));
      int status =
          ToolProvider.getSystemJavaCompiler()
              .run(
                  null,
                  null,
                  null,
                  "-proc:none",
                  "-d",
                  classes.toString(),
                  "../examples/java/src/test/java/example/Simplex.java");
      Benchmarks.require(status == 0, "Simplex to compile");
      ClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()});
      Class<?> bugs = loader.loadClass("example.Simplex$Bug");
      Constructor<? extends Node> constructor =
          loader.loadClass("example.Simplex").asSubclass(Node.class).getConstructor(bugs);
      return () -> {
        try {
          return constructor.newInstance(bugs.getEnumConstants()[0]);
        } catch (ReflectiveOperationException broken) {
          throw new IllegalStateException(broken);
        }
      };
    } catch (IOException | ReflectiveOperationException broken) {
      throw new IllegalStateException(broken);
    }
  }
}
