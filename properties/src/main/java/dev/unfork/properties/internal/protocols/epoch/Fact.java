package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;

/** What can be seen of any implementation of the atomic broadcast. */
public sealed interface Fact {
  /** A party a-broadcasts a request. */
  record Submitted(PartyId party, Transaction request) implements Fact {}

  /** It a-delivers one. */
  record Delivered(PartyId party, Transaction request) implements Fact {}

  /** Its last delivery is acknowledged. */
  record Acknowledged(PartyId party) implements Fact {}

  /** It sends a 2-binding. */
  record Bound(PartyId party, Kind kind, int epoch, long slot, Transaction request)
      implements Fact {}

  /** It sends another message of Figure 1 or 2. */
  record Sent(PartyId party, Kind kind, int epoch) implements Fact {}

  /** It leaves the optimistic phase. */
  record WentPessimistic(PartyId party) implements Fact {}

  /**
   * One of its agreements ends.
   *
   * @param question tells the agreement from the others of its epoch
   * @param value stands for the value, as a digest does
   */
  record Decided(PartyId party, String question, String value, boolean valid) implements Fact {}

  /** It computes ŝ. */
  record Watermarked(PartyId party, long watermark) implements Fact {}

  /** It enters the next epoch. */
  record Entered(PartyId party, int epoch) implements Fact {}

  /** All messages between correct parties, all acknowledgments and all time-outs have arrived. */
  record Settled() implements Fact {}
}
