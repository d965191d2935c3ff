package dev.unfork.properties.internal.protocols.inner.conformance;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Loopback;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A replica that is handed its own messages.
 *
 * @param sent all that it has sent, newest first
 */
record Voter(Replica replica, io.vavr.collection.List<InnerMessage> sent) {
  private static final int MOST_TICKS = 100;

  Voter receive(Iterable<? extends InnerMessage> messages) {
    Voter next = this;
    for (InnerMessage message : messages) {
      next = next.after(next.replica.receive(message));
    }
    return next;
  }

  Voter tick() {
    return after(replica.tick());
  }

  /** Lets its timers run. */
  Voter tickUntil(Predicate<Voter> done) {
    return Stream.iterate(this, Voter::tick)
        .limit(MOST_TICKS)
        .filter(done)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("a replica does not time out"));
  }

  /** Oldest first. */
  List<InnerMessage> sentSince(Voter earlier) {
    return sent.take(sent.size() - earlier.sent.size()).reverse().toJavaList();
  }

  private Voter after(Reaction<Replica> reaction) {
    Reaction<Replica> all = Loopback.settle(reaction);
    return new Voter(all.next(), sent.prependAll(all.broadcast().reverse()));
  }
}
