package dev.unfork.properties.internal.engine.protocol;

import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * One specification of a protocol.
 *
 * @param binding how the Java is compared with it, under the right rules or a variant; if it is
 */
public record Part(
    String id,
    Supplier<Narrator> narrator,
    Optional<BiFunction<Specification, Optional<Variant>, Conformance>> binding) {
  /** One that is only model-checked. */
  public static Part of(String id, Supplier<Narrator> narrator) {
    return new Part(id, narrator, Optional.empty());
  }

  /** One with which the Java is compared too. */
  public static Part of(
      String id,
      Supplier<Narrator> narrator,
      BiFunction<Specification, Optional<Variant>, Conformance> binding) {
    return new Part(id, narrator, Optional.of(binding));
  }

  Specification specification() {
    return Specification.load(id, narrator.get());
  }
}
