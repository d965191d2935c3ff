package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.repair.Repair;
import dev.unfork.properties.internal.engine.judge.Breaches;

/** Branches in words. */
final class Branches {
  private static final int DIGEST_SHOWN = 6;

  private Branches() {}

  /** A branch or a log, with digests cut short and the protocol's own entries in brackets. */
  static String show(Log log) {
    return Breaches.show(log)
        .replaceAll("\\b([0-9a-f]{" + DIGEST_SHOWN + "})[0-9a-f]{58}\\b", "$1")
        .replaceAll(Repair.RESERVED + "(pad|expel)( p\\d+)*\\d*", "($1)");
  }
}
