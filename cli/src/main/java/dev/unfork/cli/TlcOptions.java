package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.tlc.Tlc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Option;

/** Which TLC runs, and for how long. */
final class TlcOptions {
  private static final String JAR_VARIABLE = "UNFORK_TLA2TOOLS";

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
    Optional<Path> own =
        Optional.ofNullable(jar)
            .or(
                () ->
                    Optional.ofNullable(System.getenv(JAR_VARIABLE))
                        .filter(v -> !v.isBlank())
                        .map(Path::of));
    if (own.isPresent() && !Files.isRegularFile(own.get())) {
      throw new BadInput(
          own.get()
              + " is not a file; point --tla2tools or "
              + JAR_VARIABLE
              + " at a tla2tools.jar");
    }
    int byProfile =
        switch (profile) {
          case QUICK -> 600;
          case FULL -> 1_800;
          case DEEP -> 86_400;
        };
    int seconds = Optional.ofNullable(timeout).orElse(byProfile);
    if (seconds < 1) {
      throw new BadInput("--timeout must be at least 1, not " + seconds);
    }
    return new Tlc(own, Duration.ofSeconds(seconds));
  }
}
