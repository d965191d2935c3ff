package dev.unfork.models.internal.tlc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The bundled TLC's classes, parsed once for all the runs of this JVM. That takes a third off the
 * start of each. A JDK that cannot make such an archive runs TLC without one.
 */
final class ClassArchive {
  /** Making it takes as long as a few runs save. */
  private static final int RUNS_WITHOUT = 3;

  private static final String SAMPLE =
      """
      ---- MODULE Sample ----
      EXTENDS Integers, Sequences, FiniteSets, TLC
      VARIABLE x
      Init == x \\in [{1, 2} -> SUBSET {1}]
      Next == \\E k \\in 1..2 : x' = [x EXCEPT ![k] = {}] /\\ PrintT(<<[k |-> Len(<<k>>)]>>)
      ====
      """;

  private static final AtomicInteger RUNS = new AtomicInteger();
  private static volatile List<String> options = List.of();

  private ClassArchive() {}

  /** The JVM's options for one more run. */
  static List<String> options() {
    if (RUNS.getAndIncrement() == RUNS_WITHOUT) {
      options = make();
    }
    return options;
  }

  static List<String> make() {
    try {
      // It stays open, and is removed when this JVM ends.
      Path archive = Workspace.create().folder().resolve("tlc.jsa");
      List<String> arguments =
          new ArrayList<>(
              List.of("-XX:TieredStopAtLevel=1", "-XX:ArchiveClassesAtExit=" + archive));
      arguments.add("tlc2.TLC");
      arguments.addAll(Tlc.EXHAUSTIVE);
      arguments.add("Sample");
      Tlc.Exit exit =
          new Tlc(Optional.empty(), Duration.ofMinutes(1))
              .execute(
                  Map.of("Sample.tla", SAMPLE, "Sample.cfg", "INIT Init NEXT Next"), arguments);
      return exit.status().equals(OptionalInt.of(0)) && Files.exists(archive)
          ? List.of("-XX:SharedArchiveFile=" + archive)
          : List.of();
    } catch (IOException noFolder) {
      return List.of();
    }
  }
}
