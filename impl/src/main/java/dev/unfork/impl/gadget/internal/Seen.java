package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.core.Log;

/**
 * The set S of Algorithm 1, reduced to what decides whether a ledger conflicts with it.
 *
 * @param trunk the longest ledger seen or, after a conflict, the longest that conflicts with none
 */
public record Seen(Log trunk, boolean forked) {
  /** The empty set. */
  public static final Seen NOTHING = new Seen(Log.empty(), false);

  /** Line 7. */
  public Seen with(Log ledger) {
    if (!ledger.isCompatibleWith(trunk)) {
      return new Seen(trunk.commonPrefix(ledger), true);
    }
    return forked || ledger.isPrefixOf(trunk) ? this : new Seen(ledger, false);
  }

  /** Whether the ledger conflicts with none that was seen. */
  public boolean isClear(Log ledger) {
    return forked ? ledger.isPrefixOf(trunk) : ledger.isCompatibleWith(trunk);
  }

  /** Whether it goes past a known fork. Then it can neither be confirmed nor stop anything new. */
  boolean isPastFork(Log ledger) {
    return forked && trunk.length() < ledger.length() && trunk.isPrefixOf(ledger);
  }
}
