package dev.unfork.properties.internal.engine.scenario;

import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import java.util.Optional;

/**
 * A run that can be stored and played again.
 *
 * @param description what it shows; may be empty
 */
public record Scenario<P extends Record>(
    Protocol<P> protocol, Optional<Variant> variant, String description, P plan) {
  /** Runs it and tells it. */
  public Story tell() {
    return protocol.simulation().tell(plan, variant);
  }

  /** Runs it, and gives its trace. */
  public String trace() {
    return protocol.simulation().trace(plan, variant);
  }

  /** Runs it, and draws it. */
  public Sketch sketch() {
    return protocol.simulation().sketch(plan, variant);
  }

  /** The same plan under other rules. */
  public Scenario<P> under(Optional<Variant> other) {
    return new Scenario<>(protocol, other, description, plan);
  }
}
