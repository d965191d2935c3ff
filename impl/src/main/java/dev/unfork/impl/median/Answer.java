package dev.unfork.impl.median;

import io.vavr.control.Option;

/** What a server does with a client's command. */
public sealed interface Answer {
  /** It sends the entry, as an append request, to {@link MedianRule#fanOut} random servers. */
  record Spread(Entry entry) implements Answer {}

  /** It tells the client that this number is committed, with the chain of the command before. */
  record Committed(long sequence, Option<Certificate> previous) implements Answer {}

  /** Nothing; the client will send it again. */
  record Ignored() implements Answer {}
}
