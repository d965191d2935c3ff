package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.node.Message;

/** A message on its way to a node. */
public record Delivery(long sent, PartyId from, Origin origin, ClusterNode to, Message message) {
  /** Who made a message. */
  public enum Origin {
    CORRECT,
    FIRST_TWIN,
    SECOND_TWIN,
    ADVERSARY
  }
}
