package dev.unfork.properties.internal.engine.catalog;

import java.util.List;
import java.util.Optional;

/**
 * A variant, with the rules that make it.
 *
 * @param <R> the rules of a protocol, or of one inside it
 */
public record VariantRules<R>(Variant variant, R rules) {
  /** A variant of any origin. */
  public static <R> VariantRules<R> of(
      Variant.Origin origin, String name, String change, Property violates, R rules) {
    return new VariantRules<>(new Variant(name, origin, change, violates), rules);
  }

  /** One that is weakened on purpose. */
  public static <R> VariantRules<R> weakened(
      String name, String change, Property violates, R rules) {
    return of(Variant.Origin.WEAKENED, name, change, violates, rules);
  }

  /** The rules of the variant if it is among these, and otherwise the right ones. */
  public static <R> R rulesOf(Optional<Variant> variant, List<VariantRules<R>> among, R right) {
    for (VariantRules<R> entry : among) {
      if (variant.equals(Optional.of(entry.variant))) {
        return entry.rules;
      }
    }
    return right;
  }
}
