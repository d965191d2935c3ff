package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import io.vavr.collection.List;
import java.util.Optional;

/**
 * A protocol's messages and events as JSON, with ideal signatures: a signer's number, or a mark of
 * forgery.
 */
public interface Codec<M, E> {
  /**
   * The parts of a message of a party, or of the environment; none if it has no place in the
   * format.
   */
  List<Record> parts(Optional<PartyId> sender, M message);

  /** The same as JSON. */
  default List<ObjectNode> encode(Optional<PartyId> sender, M message) {
    return parts(sender, message).map(Wire::write);
  }

  /**
   * Whether the channel, and not only a signature, says who sent a message. Its {@code by} then
   * does.
   */
  default boolean namesChannel() {
    return false;
  }

  /** What an announcement is to the party. */
  default Input<M> announcement(JsonNode message) {
    return new Input.Announce<>(decode(message));
  }

  /** The message of one part, signed with the real keys unless it is marked as forged. */
  M decode(JsonNode message);

  /** Nothing for an event that an implementation need not report. */
  Optional<Record> report(E event);

  /** Whether the party has reached a limit that another implementation may set otherwise. */
  default boolean isOverQuota(E event) {
    return false;
  }
}
