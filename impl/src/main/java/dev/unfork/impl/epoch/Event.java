package dev.unfork.impl.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;

/** What a party can be seen to do, apart from sending. */
public sealed interface Event {
  /** It a-delivers a request, and awaits {@link Message.Signal#ACKNOWLEDGE}. */
  record Delivered(Transaction request) implements Event {}

  /** It has left the optimistic phase. */
  record WentPessimistic(int epoch) implements Event {}

  /** One of the epoch's agreements has ended. */
  record Decided(int epoch, Question question, Evidence evidence) implements Event {}

  /** It has computed the watermark ŝ, which may be negative. */
  record Watermarked(int epoch, int watermark) implements Event {}

  /** It has entered an epoch after the first. */
  record Entered(int epoch) implements Event {}

  /**
   * The message is early, and too many of its sender's are waiting already. It has not been taken
   * in: keep giving it again later, until it is.
   */
  record Deferred(PartyId from, Message message) implements Event {}
}
