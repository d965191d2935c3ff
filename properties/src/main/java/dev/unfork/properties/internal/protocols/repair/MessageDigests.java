package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.internal.Encoding;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Digests of the inner protocols' messages, which have no encoding of their own. */
final class MessageDigests implements Function<InnerMessage, Digest> {
  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          return Stream.of(
                  Objects.requireNonNullElse(type.getRecordComponents(), new RecordComponent[0]))
              .map(RecordComponent::getAccessor)
              .toList();
        }
      };

  // Every replica asks about every message, once for each machine that it runs.
  private final Map<InnerMessage, Digest> known = new HashMap<>();

  /** The components of a record, or the items of a collection. */
  static List<?> partsOf(Object value) {
    List<Object> parts = new ArrayList<>();
    if (value instanceof Iterable<?> items) {
      items.forEach(item -> parts.add(Objects.requireNonNullElse(item, "")));
      return parts;
    } else if (!(value instanceof Record)) {
      throw new IllegalArgumentException("a message holds a " + value.getClass());
    }
    try {
      for (Method accessor : ACCESSORS.get(value.getClass())) {
        parts.add(Objects.requireNonNullElse(accessor.invoke(value), ""));
      }
      return parts;
    } catch (ReflectiveOperationException hidden) {
      throw new IllegalStateException("cannot read a " + value.getClass(), hidden);
    }
  }

  @Override
  public Digest apply(InnerMessage message) {
    return known.computeIfAbsent(message, fresh -> add(Encoding.of("message"), fresh).digest());
  }

  private static Encoding add(Encoding encoding, Object value) {
    if (value instanceof Integer
        || value instanceof String
        || value instanceof Enum
        || value instanceof Digest) {
      return encoding.add(value.toString());
    } else if (value instanceof Log log) {
      return encoding.add(log.digest());
    } else if (value instanceof Signature signature) {
      return encoding.add(signature.digest());
    } else if (value instanceof Signatures signatures) {
      return encoding.add(signatures.digest());
    }
    List<?> parts = partsOf(value);
    Encoding all =
        encoding.add(value instanceof Iterable ? "" : value.getClass().getName()).add(parts.size());
    for (Object part : parts) {
      all = add(all, Objects.requireNonNullElse(part, ""));
    }
    return all;
  }
}
