package dev.unfork.properties.internal.engine.catalog;

import java.util.Locale;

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
    /** A repair of that text that falls short. */
    PARTIAL,
    /** Weakened on purpose. */
    WEAKENED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
