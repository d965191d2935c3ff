package dev.unfork.properties.internal.engine.catalog;

import java.util.Locale;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * The protocol with one rule changed.
 *
 * @param violates the property that both TLC and random search must find broken
 * @param rules implements the rules of the protocol, or of one inside it
 */
public record Variant(String name, Origin origin, String change, Property violates, Object rules) {
  /** Where the changed rule comes from. */
  public enum Origin {
    /** The paper's text. */
    PRINTED,
    /** A repair of that text that falls short. */
    PARTIAL,
    /** Weakened on purpose. */
    WEAKENED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A rule as the paper prints it. */
  public static Variant printed(String name, String change, Property violates, Object rules) {
    return new Variant(name, Origin.PRINTED, change, violates, rules);
  }

  /** A repair of that text that falls short. */
  public static Variant partial(String name, String change, Property violates, Object rules) {
    return new Variant(name, Origin.PARTIAL, change, violates, rules);
  }

  /** A rule that is weakened on purpose. */
  public static Variant weakened(String name, String change, Property violates, Object rules) {
    return new Variant(name, Origin.WEAKENED, change, violates, rules);
  }

  /** The variant's rules if they are of this kind, and otherwise the right ones. */
  public static <R extends @NonNull Object> R rulesOf(
      Optional<Variant> variant, Class<R> kind, R right) {
    return variant.isPresent() && kind.isInstance(variant.get().rules)
        ? kind.cast(variant.get().rules)
        : right;
  }
}
