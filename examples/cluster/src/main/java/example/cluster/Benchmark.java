package example.cluster;

import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Function;

/** Commit latency and throughput of seven correct processes, with the wrapper and without. */
final class Benchmark {
  private static final Duration SLOT = Duration.ofMillis(10);
  private static final int TURNS = 3;
  private static final int SINGLES = 100;
  private static final int BATCHES = 20;
  private static final int BATCH = 100;

  private record Result(double median, double slow, double throughput) {}

  private final Cluster cluster;
  private int submitted;

  private Benchmark(Cluster cluster) {
    this.cluster = cluster;
  }

  static void run(Path folder, Duration deltaStar) throws IOException, InterruptedException {
    List<Result> bare = List.empty();
    List<Result> wrapped = List.empty();
    // They take turns, so that a change in the machine's load meets both.
    for (int turn = 1; turn <= TURNS; turn++) {
      System.err.println("turn " + turn + " of " + TURNS);
      int slots = (int) deltaStar.dividedBy(SLOT);
      Config without = new Config(folder.resolve("bare-" + turn), SLOT, slots);
      bare = bare.append(measure(without, Child.Mode.BARE));
      Config with = new Config(folder.resolve("wrapper-" + turn), SLOT, slots);
      wrapped = wrapped.append(measure(with, Child.Mode.WRAPPER));
    }
    System.out.println("| measure | Tendermint alone | in the wrapper | ratio |");
    System.out.println("| --- | --- | --- | --- |");
    row("commit latency, median, ms", bare, wrapped, Result::median);
    row("commit latency, 95th percentile, ms", bare, wrapped, Result::slow);
    row("transactions a second", bare, wrapped, Result::throughput);
  }

  private static Result measure(Config config, Child.Mode mode)
      throws IOException, InterruptedException {
    config.create();
    try (Cluster cluster = new Cluster(config, mode)) {
      for (String node : Config.COMMITTEE.members().toList().map(Object::toString)) {
        cluster.spawn(List.of(node));
      }
      cluster.connect((node, peer) -> true);
      cluster.start(cluster.nodes());
      Benchmark client = new Benchmark(cluster);
      client.commit(SINGLES, 1); // to warm up
      List<Double> latencies = client.commit(SINGLES, 1);
      double seconds = client.commit(BATCHES, BATCH).sum().doubleValue() / 1000;
      return new Result(
          percentile(latencies, 50), percentile(latencies, 95), BATCHES * BATCH / seconds);
    }
  }

  /** For each batch in turn, the milliseconds until all seven have finalized it. */
  private List<Double> commit(int batches, int size) throws IOException, InterruptedException {
    List<Double> times = List.empty();
    for (int batch = 0; batch < batches; batch++) {
      String command = List.range(submitted, submitted + size).mkString("submit t", " t", "");
      submitted += size;
      long start = System.nanoTime();
      // Tendermint alone passes no transaction on, so each node gets them from the client.
      for (String node : cluster.nodes()) {
        cluster.tell(node, command);
      }
      cluster.await(cluster.nodes(), "length", String.valueOf(submitted)::equals);
      times = times.prepend((System.nanoTime() - start) / 1e6);
    }
    return times;
  }

  private static void row(
      String measure, List<Result> bare, List<Result> wrapped, Function<Result, Double> figure) {
    double without = percentile(bare.map(figure), 50);
    double with = percentile(wrapped.map(figure), 50);
    System.out.printf(
        Locale.ROOT, "| %s | %.0f | %.0f | %.2f |%n", measure, without, with, with / without);
  }

  private static double percentile(List<Double> values, int percent) {
    return values.sorted().get((values.size() * percent + 99) / 100 - 1);
  }
}
