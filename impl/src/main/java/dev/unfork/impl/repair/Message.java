package dev.unfork.impl.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;

/** What replicas send. */
public sealed interface Message
    permits Accusation,
        Message.Pending,
        Message.Inner,
        Message.Status,
        Message.Fetch,
        Message.Blocks {
  /** Whether the party needs it. The others ignore it. */
  default boolean isFor(PartyId party) {
    return true;
  }

  /** A transaction to commit. */
  record Pending(Transaction transaction) implements Message {}

  /** A message of the inner protocol, in the execution that has this root. */
  record Inner(Log execution, InnerMessage payload) implements Message {}

  /**
   * Its sender's latest vote.
   *
   * @param serial grows with each status of that sender
   * @param support the votes that anchor its branch, while someone else is on a conflicting one
   */
  record Status(int serial, Vote vote, List<Vote> support) implements Message {}

  /** Asks for {@code count} blocks of a branch, below its last {@code skip}. */
  record Fetch(PartyId to, Log branch, int skip, int count) implements Message {
    @Override
    public boolean isFor(PartyId party) {
      return to.equals(party);
    }
  }

  /** The answer, oldest block first. */
  record Blocks(PartyId to, Log branch, int skip, List<Link> links) implements Message {
    @Override
    public boolean isFor(PartyId party) {
      return to.equals(party);
    }
  }
}
