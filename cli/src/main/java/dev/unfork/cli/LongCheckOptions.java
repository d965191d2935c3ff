package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.tlc.Checkpoints;
import dev.unfork.models.internal.tlc.Cluster;
import dev.unfork.models.internal.tlc.Endpoint;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.nio.file.Path;
import java.time.Duration;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Option;

/** How one model is checked if it is too large for one machine, or for one sitting. */
final class LongCheckOptions {
  @Option(
      names = "--serve",
      paramLabel = "HOST:PORT",
      description = "Hand the work to `unfork work`. For trusted networks only.")
  private @Nullable String endpoint;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Save progress there, and go on from it if there is any.")
  private @Nullable Path folder;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "TIME",
      description = "How often, such as 1h (default: 10m). TLC rounds it up to whole minutes.")
  private @Nullable String every;

  boolean isGiven() {
    if (every != null && folder == null) {
      throw new BadInput("--checkpoint-every goes with --checkpoint");
    }
    return endpoint != null || folder != null;
  }

  TlcOutput run(Tlc tlc, TlcJob job, Output output) {
    String address = endpoint;
    Path place = folder;
    if (address != null && place != null) {
      throw new BadInput("give --serve or --checkpoint, not both");
    } else if (address != null) {
      Cluster cluster = new Cluster(tlc, Endpoint.parse(address));
      return cluster.serve(
          job, () -> output.errors().println("Start the workers with: unfork work " + address));
    } else if (place != null) {
      Duration interval = Ranges.duration("--checkpoint-every", every == null ? "10m" : every);
      Checkpoints.Outcome outcome = new Checkpoints(tlc, place, interval).run(job);
      output.json().put("resumed", outcome.resumed());
      output.say(
          outcome.resumed() ? "It goes on from a checkpoint in %s." : "Its checkpoints are in %s.",
          place);
      return outcome.output();
    }
    return tlc.runAlone(job);
  }
}
