package dev.unfork.impl.core;

import dev.unfork.impl.core.internal.CanonicalBytes;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A sequence of transactions. It is hash-linked, so equality takes constant time, and each entry
 * has a skip link (Myers, "An Applicative Random-Access Stack"), so a prefix takes logarithmic
 * time.
 */
public final class Log {
  private static final Log EMPTY =
      new Log(0, CanonicalBytes.of("log").hash(Digest::new), null, null, "");

  // A long log is most of what a judge keeps, so its digest and its links are plain fields.
  private final int length;
  private final long first;
  private final long second;
  private final long third;
  private final long fourth;
  private final @Nullable Log parent;
  private final @Nullable Log skip;
  private final String payload;

  private Log(int length, Digest digest, @Nullable Log parent, @Nullable Log skip, String payload) {
    this.length = length;
    this.first = digest.first();
    this.second = digest.second();
    this.third = digest.third();
    this.fourth = digest.fourth();
    this.parent = parent;
    this.skip = skip;
    this.payload = payload;
  }

  /** The log with no transactions. */
  public static Log empty() {
    return EMPTY;
  }

  /** The log of these payloads. */
  public static Log of(String... payloads) {
    return EMPTY.appendAll(List.of(payloads).map(Transaction::new));
  }

  /** This log and one more transaction. */
  public Log append(Transaction transaction) {
    Log near = skip();
    Log far = near.skip();
    Log back = length - near.length == near.length - far.length ? far : this;
    CanonicalBytes before = CanonicalBytes.of("log").add(first, second, third, fourth);
    Digest extended = before.add(transaction.payload()).hash(Digest::new);
    return new Log(length + 1, extended, this, back, transaction.payload());
  }

  /** This log and more transactions. */
  public Log appendAll(Iterable<Transaction> transactions) {
    return Iterator.ofAll(transactions).foldLeft(this, Log::append);
  }

  /** The number of transactions. */
  public int length() {
    return length;
  }

  /** Identifies the whole sequence. */
  public Digest digest() {
    return new Digest(first, second, third, fourth);
  }

  /** The first {@code count} transactions, or all of them if there are fewer. */
  public Log take(int count) {
    Log prefix = this;
    while (prefix.length > Math.max(count, 0)) {
      prefix = prefix.skip().length >= count ? prefix.skip() : prefix.parent();
    }
    return prefix;
  }

  /** The transactions after the first {@code count}, in order. */
  public List<Transaction> after(int count) {
    List<Transaction> suffix = List.empty();
    for (Log at = this; at.length > Math.max(count, 0); at = at.parent()) {
      suffix = suffix.prepend(new Transaction(at.payload));
    }
    return suffix;
  }

  /** All transactions, in order. */
  public List<Transaction> transactions() {
    return after(0);
  }

  /** Whether {@code other} equals or extends this log. */
  public boolean isPrefixOf(Log other) {
    return length <= other.length && equals(other.take(length));
  }

  /** Whether one of the two is a prefix of the other. */
  public boolean isCompatibleWith(Log other) {
    return isPrefixOf(other) || other.isPrefixOf(this);
  }

  /** The longest prefix of both. */
  public Log commonPrefix(Log other) {
    Log mine = take(other.length);
    Log theirs = other.take(length);
    while (!mine.equals(theirs)) {
      boolean overshoots = mine.skip().equals(theirs.skip());
      mine = overshoots ? mine.parent() : mine.skip();
      theirs = overshoots ? theirs.parent() : theirs.skip();
    }
    return mine;
  }

  private Log skip() {
    return skip == null ? this : skip;
  }

  private Log parent() {
    return parent == null ? this : parent;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Log log
        && first == log.first
        && second == log.second
        && third == log.third
        && fourth == log.fourth;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(first);
  }

  @Override
  public String toString() {
    return transactions().mkString("[", " ", "]");
  }
}
