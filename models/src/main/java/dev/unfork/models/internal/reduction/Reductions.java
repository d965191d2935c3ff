package dev.unfork.models.internal.reduction;

import dev.unfork.models.internal.check.Specification;
import java.util.List;
import java.util.Map;

/**
 * A specification's {@code reductions.json}.
 *
 * @param without for each VIEW, schedule or adversary that is argued only for our rules, the
 *     operator that does without it
 */
public record Reductions(
    int format, Map<String, String> without, List<ReductionCheck> comparisons) {
  private static final Reductions NONE = new Reductions(1, Map.of(), List.of());

  /** Those of a specification, which need have none. */
  public static Reductions of(Specification spec) {
    return spec.find("reductions.json", Reductions.class).orElse(NONE);
  }
}
