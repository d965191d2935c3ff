package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * One field of a trace's lines: how it is read, how it is written, and its JSON Schema. {@link
 * Fields} has the kinds.
 *
 * @param name empty for a log, which takes several fields; its schema is then that of the whole
 *     line
 * @param <T> its values
 */
public record Field<T extends @NonNull Object>(
    String name,
    ObjectNode schema,
    boolean required,
    Function<Line, T> reader,
    BiConsumer<LineWriter, T> writer) {
  /** The same with a default. */
  public Field<T> orElse(T absent) {
    return orElseGet(line -> absent);
  }

  /** The same with a default that depends on the line. */
  public Field<T> orElseGet(Function<Line, T> absent) {
    return new Field<>(
        name, schema, false, line -> line.has(this) ? line.get(this) : absent.apply(line), writer);
  }

  /** The same, but it may be left out. */
  public Field<Optional<T>> optional() {
    return new Field<>(
        name,
        schema,
        false,
        line -> line.has(this) ? Optional.of(line.get(this)) : Optional.empty(),
        (line, value) -> value.ifPresent(present -> line.put(this, present)));
  }

  /**
   * The same, with a pattern in its schema. Whoever parses the string says what is wrong with it.
   */
  public Field<T> matching(String pattern) {
    return new Field<>(name, schema.deepCopy().put("pattern", pattern), required, reader, writer);
  }

  /** The same JSON for another type. */
  public <U extends @NonNull Object> Field<U> as(Function<T, U> read, Function<U, T> write) {
    BiConsumer<LineWriter, U> converting = (line, value) -> line.put(this, write.apply(value));
    return new Field<>(name, schema, required, reader.andThen(read), converting);
  }

  /** The same, for other implementations' traces. In ours the default is always right. */
  public Field<T> unwritten() {
    return new Field<>(name, schema, required, reader, (line, value) -> {});
  }
}
