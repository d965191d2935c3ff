package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;

/**
 * A protocol's messages and events as JSON, with ideal signatures: a signer's number, or a mark of
 * forgery.
 */
public interface Codec<M, E> {
  /** The message's parts; none if it has no place in the format. */
  List<ObjectNode> encode(M message);

  /** The message of one part, signed with the real keys unless it is marked as forged. */
  M decode(JsonNode message);

  /** Nothing for an event that an implementation need not report. */
  Optional<ObjectNode> report(E event);

  /** Whether the party has reached a limit that another implementation may set otherwise. */
  default boolean isOverQuota(E event) {
    return false;
  }
}
