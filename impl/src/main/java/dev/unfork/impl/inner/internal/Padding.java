package dev.unfork.impl.inner.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import io.vavr.collection.Iterator;
import io.vavr.collection.Set;

/** Transactions that only make the inner protocol commit one more block. */
public final class Padding {
  /** What all transactions start with that are no client's. */
  public static final String RESERVED = "unfork:";

  private static final String PREFIX = RESERVED + "pad";

  private Padding() {}

  /** Whether it is one. */
  public static boolean is(Transaction transaction) {
    return transaction.payload().matches(PREFIX + "[0-9]{1,10}");
  }

  /** The lowest-numbered that the log lacks. */
  public static Transaction after(Log log) {
    Set<Transaction> used = log.transactions().filter(Padding::is).toSet();
    return Iterator.from(1)
        .map(number -> new Transaction(PREFIX + number))
        .find(pad -> !used.contains(pad))
        .get();
  }
}
