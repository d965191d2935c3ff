package dev.unfork.impl.core;

import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A sequence of transactions. It is hash-linked, so equality takes constant time, and each entry
 * has a skip link (Myers, "An Applicative Random-Access Stack"), so a prefix takes logarithmic
 * time.
 */
public final class Log {
  private static final Log EMPTY = new Log(0, Encoding.of("log").digest(), Option.none());

  private record Link(Log parent, Log skip, Transaction last) {}

  private final int length;
  private final Digest digest;
  private final Option<Link> link;

  private Log(int length, Digest digest, Option<Link> link) {
    this.length = length;
    this.digest = digest;
    this.link = link;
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
    Log skip = length - near.length == near.length - far.length ? far : this;
    Digest extended = Encoding.of("log").add(digest).add(transaction.payload()).digest();
    return new Log(length + 1, extended, Option.some(new Link(this, skip, transaction)));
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
    return digest;
  }

  /** The first {@code count} transactions, or all of them if there are fewer. */
  public Log take(int count) {
    Log prefix = this;
    while (prefix.length > Math.max(count, 0)) {
      Link back = prefix.link.get();
      prefix = back.skip.length >= count ? back.skip : back.parent;
    }
    return prefix;
  }

  /** The transactions after the first {@code count}, in order. */
  public List<Transaction> after(int count) {
    List<Transaction> suffix = List.empty();
    for (Log at = this; at.length > Math.max(count, 0); at = at.link.get().parent) {
      suffix = suffix.prepend(at.link.get().last);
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
      mine = overshoots ? mine.link.get().parent : mine.skip();
      theirs = overshoots ? theirs.link.get().parent : theirs.skip();
    }
    return mine;
  }

  private Log skip() {
    return link.isDefined() ? link.get().skip : this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Log log && digest.equals(log.digest);
  }

  @Override
  public int hashCode() {
    return digest.hashCode();
  }

  @Override
  public String toString() {
    return transactions().mkString("[", " ", "]");
  }
}
