package example.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The parent process. */
@Command(
    name = "examples/cluster/run",
    description = "Seven processes fork a chain and recover, and unfork judges their logs.")
public final class Main implements Callable<Integer> {
  /** The judge's status for that. The JVM's own, 1, would say that a property is violated. */
  static final int NO_VERDICT = 3;

  private static final Duration SLOT = Duration.ofMillis(50);

  private enum Task {
    FORK,
    BENCH
  }

  @Parameters(arity = "0..1", description = "fork, the default, or bench.")
  private Task task = Task.FORK;

  @Option(
      names = "--delta-star",
      paramLabel = "SECONDS",
      description = "The bound on delays, from 1 to 600; 3 by default.")
  private int deltaStar = 3;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where each run makes a new folder for its files.")
  private Path out = Path.of(System.getProperty("cluster.out", "."));

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private Main() {}

  /** Exits with the judge's status. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Main())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  System.err.println("cluster: no verdict, because of " + failure);
                  return NO_VERDICT;
                })
            .execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (deltaStar < 1 || deltaStar > 600) {
      throw new ParameterException(new CommandLine(this), "--delta-star must be from 1 to 600");
    }
    Path folder = Files.createTempDirectory(Files.createDirectories(out), "run-");
    Duration bound = Duration.ofSeconds(deltaStar);
    if (task == Task.BENCH) {
      Benchmark.run(folder, bound);
      return 0;
    }
    Config config = new Config(folder, SLOT, (int) bound.dividedBy(SLOT));
    Fork.run(config);
    System.out.println();
    String report = folder.resolve("report.html").toString();
    dev.unfork.cli.Main.main(new String[] {"judge", config.logs().toString(), "--report", report});
    throw new IllegalStateException("the judge exits by itself");
  }
}
