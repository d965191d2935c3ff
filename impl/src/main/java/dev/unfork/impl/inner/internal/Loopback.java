package dev.unfork.impl.inner.internal;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;

/** Hands a replica what it sends. */
public final class Loopback {
  private Loopback() {}

  /** The replica once it has its own messages, and all that it has sent on the way. */
  public static Reaction<Replica> settle(Reaction<Replica> first) {
    Reaction<Replica> all = first;
    List<InnerMessage> due = first.broadcast();
    while (!due.isEmpty()) {
      Reaction<Replica> echo = all.next().receive(due.head());
      all = new Reaction<>(echo.next(), all.broadcast().appendAll(echo.broadcast()));
      due = due.tail().appendAll(echo.broadcast());
    }
    return all;
  }
}
