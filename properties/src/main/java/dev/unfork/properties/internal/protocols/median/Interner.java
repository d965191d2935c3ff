package dev.unfork.properties.internal.protocols.median;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * Lets equal values be one object. Most servers are in one of a few states, and with a copy each a
 * large system spends its time on cache misses and on collecting garbage.
 */
final class Interner<T extends @NonNull Object> {
  private static final int KEPT = 4;

  private final List<T> values = new ArrayList<>();
  private int oldest;

  /** An equal one of the last few, or else this one. */
  T shared(T value) {
    int at = values.indexOf(value);
    if (at >= 0) {
      return values.get(at);
    }
    if (values.size() < KEPT) {
      values.add(value);
    } else {
      values.set(oldest++ % KEPT, value);
    }
    return value;
  }
}
