package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.List;
import java.util.function.BiConsumer;
import org.checkerframework.checker.nullness.qual.NonNull;

/** One line of a trace that is being written. */
public record LineWriter(ObjectNode json, Increments logs) {

  /** Adds a field. */
  public <T extends @NonNull Object> LineWriter put(Field<T> field, T value) {
    field.writer().accept(this, value);
    return this;
  }

  /** Adds a log of the party that the line has named. */
  void putLog(String kind, Log log) {
    logs.write(json, Parties.named(json.path("party").asText()), kind, log);
  }

  <T> void putEach(String name, List<T> values, BiConsumer<LineWriter, T> writer) {
    ArrayNode items = json.putArray(name);
    values.forEach(value -> writer.accept(new LineWriter(items.addObject(), logs), value));
  }
}
