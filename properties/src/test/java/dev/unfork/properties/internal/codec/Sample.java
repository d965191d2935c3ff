package dev.unfork.properties.internal.codec;

import dev.unfork.impl.core.Digest;
import java.util.function.Function;
import java.util.function.Predicate;

/** A valid value, and how the reference tells that one is valid or is this very one. */
record Sample(Object value, boolean isSigned, Predicate<Object> verifies) {
  static <T> Sample signed(T value, Predicate<T> verifies) {
    return of(value, true, verifies);
  }

  static <T> Sample hashed(T value, Function<T, Digest> digest) {
    return of(value, false, other -> digest.apply(other).equals(digest.apply(value)));
  }

  @SuppressWarnings("unchecked")
  private static <T> Sample of(T value, boolean isSigned, Predicate<T> verifies) {
    return new Sample(value, isSigned, other -> verifies.test((T) other));
  }

  String name() {
    return ImplClasses.nameOf(value.getClass());
  }
}
