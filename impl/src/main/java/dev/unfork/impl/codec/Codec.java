package dev.unfork.impl.codec;

import io.vavr.control.Option;

/** The bytes of some values. Each value has exactly one sequence of bytes. */
public interface Codec<T> {
  /** The bytes of a value, in a new array. */
  byte[] encode(T value);

  /** The value that has exactly these bytes, if there is one. No bytes make this throw. */
  Option<T> decode(byte[] bytes);
}
