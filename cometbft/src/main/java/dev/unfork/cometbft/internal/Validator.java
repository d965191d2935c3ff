package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Entry;

/** A validator. Its address is computed from its key, and never taken from a file. */
public record Validator(String address, PublicKey key, long power) {
  /** CometBFT's limit on the total. */
  static final long MOST_POWER = Long.MAX_VALUE / 8;

  Validator(PublicKey key, long power) {
    this(key.address(), key, power);
  }

  static Validator read(Entry entry) {
    return new Validator(
        PublicKey.read(entry),
        entry.number(Values.spelling(entry, "power", "voting_power"), 0, Long.MAX_VALUE));
  }
}
