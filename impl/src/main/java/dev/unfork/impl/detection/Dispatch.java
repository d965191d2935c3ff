package dev.unfork.impl.detection;

import io.vavr.collection.List;

/**
 * What closed-box detectors send.
 *
 * @param <M> the machine's messages
 */
public sealed interface Dispatch<M> {
  /** The entries that the sender has accepted since it last sent, and then its own next. */
  record History<M>(List<Entry<M>> entries) implements Dispatch<M> {}

  /** Entries of one signer: two with the same number, or all from the first up to a wrong step. */
  record Proof<M>(List<Entry<M>> entries) implements Dispatch<M> {}
}
