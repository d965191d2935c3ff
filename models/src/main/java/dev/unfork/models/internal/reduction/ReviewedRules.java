package dev.unfork.models.internal.reduction;

import dev.unfork.models.internal.Resources;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tlc.Lexer;
import dev.unfork.models.internal.tlc.TlcJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The digests, in {@code models/reviewed.txt}, of the modules for which the reductions have been
 * argued and tested.
 */
public final class ReviewedRules {
  private static final List<String> LINES =
      Resources.read("tla/models/reviewed.txt").lines().toList();

  private ReviewedRules() {}

  /** A module's line in that file. Comments and the spaces within a line do not count. */
  public static String line(String module, String text) {
    return module + " " + TlcJob.hash(Lexer.essence(text));
  }

  /** Whether this is the text that was reviewed. */
  public static boolean has(String module, String text) {
    return LINES.contains(line(module, text));
  }

  /** Why a model of ours cannot be said to hold, if a rule has been edited since. */
  public static Optional<String> doubt(Specification spec, TlcJob job) {
    List<String> edited = new ArrayList<>();
    job.files()
        .forEach(
            (module, text) -> {
              if (spec.specifies(module) && !has(module, text)) {
                edited.add(module);
              }
            });
    if (edited.isEmpty() || new ReductionUse(job, List.of(spec)).used().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "its reductions are not reviewed for the changes in "
            + String.join(", ", edited)
            + "; see models/reviewed.txt, or check it with --model and --unreduced");
  }
}
