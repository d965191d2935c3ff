package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a protocol supplies for {@code conform} and {@code vectors}.
 *
 * @param <P> its plans
 */
public interface Lockstep<P extends Record> {
  /** The kinds of party that a program can be. */
  List<String> roles();

  /** The fields of messages and events whose lists are sets. */
  Set<String> unorderedFields();

  /**
   * The inputs of each correct party in a run; none unless the plan is scripted, with ideal
   * signatures.
   */
  List<Script> scripts(P plan, Optional<Variant> variant);

  /** The party that a {@code start} object describes, under the right rules or a variant. */
  Reference<?, ?> reference(JsonNode start, Optional<Variant> variant);

  /** Whether the variant changes a rule of these roles, and not one of a real inner protocol. */
  boolean shows(Variant variant);
}
