package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.Optional;

/** The reference, under the right rules or a variant, in the place of a user's program. */
public final class ReferenceMachine implements Implementation {
  private final Lockstep<?> lockstep;
  private final Optional<Variant> variant;
  private Optional<Reference<?, ?>> party = Optional.empty();

  /** A machine that has not been started. */
  public ReferenceMachine(Lockstep<?> lockstep, Optional<Variant> variant) {
    this.lockstep = lockstep;
    this.variant = variant;
  }

  @Override
  public void start(JsonNode start) {
    party = Optional.of(lockstep.reference(start, variant));
  }

  @Override
  public void give(JsonNode input) {
    party.orElseThrow().give(input);
  }

  @Override
  public JsonNode tick() {
    return party.orElseThrow().tick();
  }
}
