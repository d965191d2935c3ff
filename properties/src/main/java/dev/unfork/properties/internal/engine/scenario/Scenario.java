package dev.unfork.properties.internal.engine.scenario;

import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.trace.TraceWriter;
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
    return protocol.tell(plan, variant);
  }

  /** Runs it, and gives its trace. */
  public String trace() {
    TraceWriter writer = new TraceWriter();
    protocol.traceFormat().write(plan, variant, writer);
    return writer.text();
  }

  /** Runs it, and draws it. */
  public Sketch sketch() {
    Sketch sketch = Sketch.start();
    protocol.sketch(plan, variant, sketch);
    return sketch;
  }

  /** The same plan under other rules. */
  public Scenario<P> under(Optional<Variant> other) {
    return new Scenario<>(protocol, other, description, plan);
  }
}
