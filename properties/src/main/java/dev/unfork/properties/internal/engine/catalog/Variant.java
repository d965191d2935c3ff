package dev.unfork.properties.internal.engine.catalog;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * The protocol with one rule changed.
 *
 * @param violates the property that both TLC and random search must find broken
 */
public record Variant(String name, Origin origin, String change, Property violates) {
  /** Where the changed rule comes from. */
  public enum Origin {
    /** The paper's text. */
    PRINTED,
    /** One reading of a text that is silent. */
    UNSPECIFIED,
    /** A repair of that text that falls short. */
    PARTIAL,
    /** Weakened on purpose. */
    WEAKENED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An enum constant that also implements the rules of a protocol, and overrides one of them. */
  public interface Declaration {
    /** What it changes, and what that breaks. */
    Variant variant();
  }

  /** The variant that a constant declares: {@code NO_LOCK} is called {@code no-lock}. */
  public static Variant of(String constant, Origin origin, String change, Property violates) {
    return new Variant(
        constant.toLowerCase(Locale.ROOT).replace('_', '-'), origin, change, violates);
  }

  /** Those of some enums, in order. */
  public static List<Variant> declaredBy(Declaration[]... enums) {
    return Stream.of(enums).flatMap(Stream::of).map(Declaration::variant).toList();
  }

  /**
   * The constant that declares the variant if these enums have it, and otherwise the right rules.
   */
  @SafeVarargs
  public static <R extends @NonNull Object> R rulesOf(
      Optional<Variant> variant, R right, R[]... enums) {
    for (R[] constants : enums) {
      for (R rules : constants) {
        if (rules instanceof Declaration declared
            && variant.equals(Optional.of(declared.variant()))) {
          return rules;
        }
      }
    }
    return right;
  }
}
