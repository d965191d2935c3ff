package dev.unfork.cli;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tlc.Cluster;
import dev.unfork.models.internal.tlc.Endpoint;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork work}. */
@Command(
    name = "work",
    description = "Work for a `check --serve`, until that has finished. For trusted networks only.",
    footer = {Main.EXAMPLES, "  unfork work 127.0.0.1:10997"})
final class WorkCommand implements Callable<Integer> {
  @Parameters(paramLabel = "HOST:PORT", description = "As given to --serve.")
  private String server = "";

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private TlcOptions tlc = new TlcOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Ranges.checkThreads(threads, 1_024);
    Optional<String> trouble =
        new Cluster(tlc.of(Profile.DEEP), Endpoint.parse(server)).work(threads);
    output.json().put("finished", trouble.isEmpty());
    trouble.ifPresent(note -> output.put("note", note));
    output.line(
        trouble
            .map(note -> "Not finished: " + note + ".")
            .orElse("Finished. The server has the verdict."));
    output.finish();
    return trouble.isEmpty() ? 0 : Output.status(Verdict.INCONCLUSIVE);
  }
}
