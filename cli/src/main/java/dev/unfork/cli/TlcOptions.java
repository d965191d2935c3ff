package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.tlc.Tlc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Which TLC runs, and for how long. */
final class TlcOptions {
  private static final String JAR_VARIABLE = "UNFORK_TLA2TOOLS";
  private static final String UNCORRECTED =
      "your own TLC runs without the corrections of the bundled one, and its releases can say that a false property holds; see docs/tlc.md";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit for each run of TLC (default: 600, 1800 or 86400, by profile).")
  private @Nullable Integer timeout;

  @Option(
      names = "--tla2tools",
      paramLabel = "JAR",
      description = "Your own TLC (default: $" + JAR_VARIABLE + ", or the bundled one).")
  private @Nullable Path jar;

  Tlc of(Profile profile) {
    Optional<String> variable =
        Optional.ofNullable(System.getenv(JAR_VARIABLE)).filter(name -> !name.isBlank());
    Optional<Path> own = Optional.ofNullable(jar).or(() -> variable.map(Path::of));
    if (own.isPresent() && !Files.isRegularFile(own.get())) {
      throw new BadInput(
          Text.format(
              "%s is not a file; point --tla2tools or %s at a tla2tools.jar",
              own.get(), JAR_VARIABLE));
    }
    int byProfile =
        switch (profile) {
          case QUICK -> 600;
          case FULL -> 1_800;
          case DEEP -> 86_400;
        };
    int seconds = Optional.ofNullable(timeout).orElse(byProfile);
    Tlc tlc = new Tlc(own, Duration.ofSeconds(Ranges.positive("--timeout", seconds)));
    if (tlc.isUncorrected()) {
      Output.complain(spec.commandLine().getErr(), UNCORRECTED);
    }
    return tlc;
  }
}
