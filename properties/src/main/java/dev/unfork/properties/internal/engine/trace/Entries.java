package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import java.util.Iterator;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The objects of one trace, in order. */
interface Entries {
  /** What a message calls their source. */
  String name();

  /** Null after the last. A line that is torn is an entry with no JSON. */
  @Nullable Entry next();

  /** Whether the source stopped in the middle of something. */
  default boolean isBrokenOff() {
    return false;
  }

  /** How much text it has got through; 0 if it has none. */
  default long charsRead() {
    return 0;
  }

  /** How many lines were a logger's own. */
  default long skipped() {
    return 0;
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
    public @Nullable Entry next() {
      if (!lines.hasNext()) {
        return null;
      }
      JsonNode json = lines.next();
      return new Entry(json, new Place(name(), ++number, 0, json));
    }
  }
}
