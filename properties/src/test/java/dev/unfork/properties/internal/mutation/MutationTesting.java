package dev.unfork.properties.internal.mutation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs PIT on the reference, and prints the table of docs/performance.md. */
public final class MutationTesting {

  private MutationTesting() {}

  /**
   * The arguments are "all" or some parts with commas between, the reference's sources, its build
   * folder, and the folder for the reports. The status is 1 if a part is below the target.
   */
  public static void main(String[] args) throws IOException {
    List<Part> parts = Part.named(args[0], Part.ALL);
    Pit pit = Pit.of(args[1], args[2], args[3]);
    Part.requireAllCovered(pit.sources());
    Path behaviours = pit.reports().resolve("behaviours");
    Behaviours.store(behaviours);
    List<Mutant> mutants =
        pit.mutate(
            parts,
            Checks.class,
            Checks.BEHAVIOURS + "=" + behaviours,
            Runtime.getRuntime().availableProcessors());
    System.exit(pit.show(parts, mutants) ? 0 : 1);
  }
}
