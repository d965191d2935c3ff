package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * What a protocol supplies for {@code conform} and {@code vectors}.
 *
 * @param roles the kinds of party that a program can be
 * @param unorderedFields the fields of messages and events whose lists are sets
 * @param scripts the inputs of each correct party in a run; none unless the plan is scripted, with
 *     ideal signatures
 * @param references the party that a {@code start} object describes, under the right rules or a
 *     variant
 * @param shows whether a variant changes a rule of these roles, and not one of a real inner
 *     protocol
 */
public record Lockstep<P extends Record>(
    List<String> roles,
    Set<String> unorderedFields,
    BiFunction<P, Optional<Variant>, List<Script>> scripts,
    BiFunction<JsonNode, Optional<Variant>, Reference<?, ?>> references,
    Predicate<Variant> shows,
    WrittenCases written) {
  /** See {@link #references}. */
  public Reference<?, ?> reference(JsonNode start, Optional<Variant> variant) {
    return references.apply(start, variant);
  }
}
