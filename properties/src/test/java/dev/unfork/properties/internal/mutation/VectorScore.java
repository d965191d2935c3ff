package dev.unfork.properties.internal.mutation;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.properties.internal.engine.oracle.Vectors;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Scores the vectors by PIT's mutants of the reference, and prints the table of
 * docs/performance.md.
 */
public final class VectorScore {
  /**
   * The state machines, and what they all count and compare with. Lockstep replaces the inner
   * protocols, the agreement and the signatures.
   */
  private static final List<Part> PARTS =
      List.of(
          new Part("wrapper", List.of("wrapper")),
          new Part("gadget", List.of("gadget", "dolevstrong")),
          new Part("epoch", List.of("epoch")),
          new Part("repair", List.of("repair")),
          new Part("median", List.of("median")),
          new Part("shared", List.of("core", "inner", "internal")));

  /**
   * The classes of those packages that are no part of any role. They are mutated too, and count in
   * every row but the last.
   */
  private static final Pattern IN_NO_ROLE =
      Pattern.compile(
          ".*\\.(Finality|RecoverableResilience|ClientRecords|CompactServer|Merkle|Balances|Quorum|\\w*Factory)(\\$.*)?");

  private VectorScore() {}

  /** The arguments and the status are those of {@link MutationTesting}. */
  public static void main(String[] args) throws IOException {
    List<Part> parts = Part.named(args[0], PARTS);
    Pit pit = Pit.of(args[1], args[2], Path.of(args[3], "vectors").toString());
    // A new folder, so that no file of an earlier run counts.
    Path folder = Files.createTempDirectory(Files.createDirectories(pit.reports()), "files");
    for (Protocol<?> protocol : Protocols.all()) {
      Path own = Files.createDirectory(folder.resolve(protocol.id()));
      if (parts.stream().anyMatch(part -> List.of("shared", protocol.id()).contains(part.name()))) {
        Vectors.of(protocol).forEach((name, text) -> AtomicFile.write(own.resolve(name), text));
      }
    }
    List<Mutant> mutants =
        pit.mutate(parts, VectorChecks.class, VectorChecks.FOLDER + "=" + folder, 1);
    List<Mutant> ofRoles =
        mutants.stream()
            .filter(mutant -> !IN_NO_ROLE.matcher(mutant.className()).matches())
            .toList();
    System.exit(pit.show(parts, mutants, Mutant.row("the roles' classes", ofRoles)) ? 0 : 1);
  }
}
