package dev.unfork.impl.detection;

import dev.unfork.impl.core.PartyId;

/**
 * What a machine inside a closed-box detector can be seen to do.
 *
 * @param <M> the machine's messages
 * @param <E> its events
 */
public sealed interface Sighting<M, E> {
  /** An event of the machine. */
  record Did<M, E>(E event) implements Sighting<M, E> {}

  /** A first proof against someone. */
  record Convicted<M, E>(PartyId culprit, Dispatch.Proof<M> proof) implements Sighting<M, E> {}
}
