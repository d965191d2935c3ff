package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.node.ProgramPool;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The program that {@code fuzz} and {@code run} attack in place of the reference. */
final class ProgramOptions {
  static final String COMMAND =
      "After --, your program and its arguments, in place of the reference.";

  private static final int DEFAULT_TIMEOUT = 20;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  private List<String> command = List.of();

  @Option(
      names = "--deadline",
      paramLabel = "T",
      description = "The timeslots in which a program must finalize (default: generous).")
  private @Nullable Integer deadline;

  @Option(
      names = "--lossy",
      description = "A program's messages may be lost until the network settles.")
  private boolean lossy;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for a program's answer (default: " + DEFAULT_TIMEOUT + ").")
  private @Nullable Integer timeout;

  /** Takes the words after the subject, and says whether they name a program. */
  boolean take(List<String> words) {
    command = words;
    if (!words.isEmpty() && !spec.commandLine().getParseResult().originalArgs().contains("--")) {
      throw new BadInput(
          "'" + words.get(0) + "' is one argument too many; a program comes after --");
    }
    if (command.isEmpty() && (deadline != null || lossy || timeout != null)) {
      throw new BadInput("--deadline, --lossy and --timeout go with a program, after --");
    }
    return !command.isEmpty();
  }

  static void refuseVariant(@Nullable String variant) {
    if (variant != null) {
      throw new BadInput(
          "--variant and --repaired change the reference's rules, and not a program's");
    }
  }

  ClusterOptions options(OverrideOptions parameters) {
    return new ClusterOptions(parameters.overrides(), Optional.ofNullable(deadline), lossy);
  }

  Supplier<NodePool> pools(Protocol<?> protocol) {
    int seconds = Optional.ofNullable(timeout).orElse(DEFAULT_TIMEOUT);
    Ranges.positive("--timeout", seconds);
    List<String> roles = protocol.workload().roles();
    return () -> new ProgramPool(command, Duration.ofSeconds(seconds), protocol.id(), roles);
  }

  /** The end of a command that names the same program. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    Optional.ofNullable(timeout).ifPresent(it -> words.addAll(List.of("--timeout", it.toString())));
    words.add("--");
    words.addAll(command);
    return words;
  }
}
