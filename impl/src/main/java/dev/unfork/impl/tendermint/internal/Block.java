package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.internal.Encoding;

/** The value of one height: a log, which extends that of the height before. */
public record Block(int height, Log parent, Log log) {
  /** What votes name. */
  public Digest digest() {
    return Encoding.of("block").add(height).add(parent.digest()).add(log.digest()).digest();
  }

  boolean isWellFormed() {
    return height >= 1 && log.length() > parent.length() && parent.isPrefixOf(log);
  }
}
