package dev.unfork.properties.internal.engine.trace;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.NonNull;

/** Reads and writes a record that has one component for each field, in their order. */
public final class RecordFields<R extends @NonNull Object> {
  private final List<Field<?>> fields;
  private final List<Method> accessors;
  private final Constructor<R> constructor;

  RecordFields(Class<R> type, List<Field<?>> fields) {
    List<RecordComponent> components =
        List.of(Objects.requireNonNullElse(type.getRecordComponents(), new RecordComponent[0]));
    if (!type.isRecord() || components.size() != fields.size()) {
      throw new IllegalArgumentException(
          type + " must be a record with a component for each field");
    }
    this.fields = fields;
    this.accessors = components.stream().map(RecordComponent::getAccessor).toList();
    try {
      this.constructor =
          type.getDeclaredConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  List<Field<?>> fields() {
    return fields;
  }

  /** Reads it, with the narrower fields in place of those of the same names. */
  R read(Line line, List<Field<?>> narrower) {
    Object[] values = new Object[fields.size()];
    for (int k = 0; k < values.length; k++) {
      Field<?> field = fields.get(k);
      for (Field<?> other : narrower) {
        field = other.name().equals(field.name()) ? other : field;
      }
      values[k] = line.get(field);
    }
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException mismatch) {
      throw new IllegalStateException("the fields do not fit " + constructor, mismatch);
    }
  }

  void write(LineWriter line, R record) {
    for (int k = 0; k < fields.size(); k++) {
      write(line, fields.get(k), accessors.get(k), record);
    }
  }

  // The field's writer casts it, and the constructor does in reading.
  @SuppressWarnings("unchecked")
  private static <T extends @NonNull Object> void write(
      LineWriter line, Field<T> field, Method accessor, Object record) {
    try {
      line.put(field, (T) Optional.ofNullable(accessor.invoke(record)).orElseThrow());
    } catch (ReflectiveOperationException hidden) {
      throw new IllegalStateException("cannot call " + accessor, hidden);
    }
  }
}
