package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * One row of a protocol's table of facts: an event of its traces, and the record that it stands
 * for.
 *
 * @param effect what it changes in the logs on which later increments build
 * @param written brings a fact into the range of its fields
 * @param <R> that record
 */
public record EventType<R extends @NonNull Object>(
    String name,
    Class<R> type,
    RecordFields<R> mapping,
    BiConsumer<R, Increments> effect,
    UnaryOperator<R> written,
    Role role) {

  /** An event with one field for each of the record's components, in their order. */
  public static <R extends Record> EventType<R> event(
      String name, Class<R> type, Field<?>... fields) {
    return new EventType<>(
        name,
        type,
        new RecordFields<>(type, List.of(fields)),
        (fact, logs) -> {},
        fact -> fact,
        Role.DEED);
  }

  /** The same with an effect. */
  public EventType<R> then(BiConsumer<R, Increments> change) {
    return new EventType<>(name, type, mapping, change, written, role);
  }

  /** The same, for a fact that must be brought into the range of its fields to be written. */
  public EventType<R> writtenAs(UnaryOperator<R> inRange) {
    return new EventType<>(name, type, mapping, effect, inRange, role);
  }

  /** The same for an event that is not a party's own deed. */
  public EventType<R> as(Role other) {
    return new EventType<>(name, type, mapping, effect, written, other);
  }

  /** Its fields. */
  public List<Field<?>> fields() {
    return mapping.fields();
  }

  /** Whether its facts are of this type. */
  public boolean is(Class<?> kind) {
    return kind.isAssignableFrom(type);
  }

  /** The fact of a line, with any narrower fields in place of those of the same names. */
  public R read(Line line, Field<?>... narrower) {
    R fact = mapping.read(line, List.of(narrower));
    effect.accept(fact, line.logs());
    return fact;
  }

  ObjectNode write(long time, Object fact, Increments logs) {
    ObjectNode json = Wire.object().put("time", time).put("event", name);
    mapping.write(new LineWriter(json, logs), written.apply(type.cast(fact)));
    effect.accept(type.cast(fact), logs);
    return json;
  }
}
