package dev.unfork.impl.core;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** A SHA-256 hash, as four big-endian words. */
public record Digest(long first, long second, long third, long fourth) {
  /** The 32 bytes, in a new array. */
  public byte[] bytes() {
    return ByteBuffer.allocate(32)
        .putLong(first)
        .putLong(second)
        .putLong(third)
        .putLong(fourth)
        .array();
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes());
  }
}
