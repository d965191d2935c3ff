package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import java.util.Iterator;
import java.util.Optional;

/** The objects of one trace, in order. */
interface Entries {
  /** What a message calls their source. */
  String name();

  /** Nothing after the last. */
  Optional<Entry> next();

  /** Whether the source stopped in the middle of something. */
  default boolean isBrokenOff() {
    return false;
  }

  /** Those of a simulated run. */
  final class InMemory implements Entries {
    private final Iterator<? extends JsonNode> lines;
    private long number;

    InMemory(Iterator<? extends JsonNode> lines) {
      this.lines = lines;
    }

    @Override
    public String name() {
      return "run";
    }

    @Override
    public Optional<Entry> next() {
      if (!lines.hasNext()) {
        return Optional.empty();
      }
      JsonNode json = lines.next();
      return Optional.of(new Entry(json, new Place(name(), ++number, 0, json)));
    }
  }
}
