package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Message;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells a second twin that all the others say what it says. It then gathers certificates, with the
 * right hashes, that nobody has signed. The faulty may tell themselves anything; what leaves them
 * is marked as ever.
 */
final class TwinEcho {
  /** An echo may be answered, so without a limit they could multiply. */
  private static final int MOST_IN_AN_ANSWER = 6;

  private final String signer;
  private final List<PartyId> members;
  private final Set<JsonNode> echoed = new HashSet<>();

  TwinEcho(String signer, List<PartyId> members) {
    this.signer = signer;
    this.members = members;
  }

  /** What comes back for a twin's message, which has this place in its answer. */
  List<Delivery> of(long now, ClusterNode twin, Message message, int place) {
    JsonNode name = message.json().path(signer);
    if (place >= MOST_IN_AN_ANSWER
        || name.asInt() != twin.party().number()
        || !echoed.add(message.json())) {
      return List.of();
    }
    List<Delivery> echoes = new ArrayList<>();
    for (PartyId member : members) {
      ObjectNode copy = Wire.object().setAll((ObjectNode) message.json());
      copy.set(
          signer,
          name.isTextual()
              ? TextNode.valueOf("" + member.number())
              : IntNode.valueOf(member.number()));
      if (!member.equals(twin.party())) {
        echoes.add(new Delivery(now, member, Delivery.Origin.ADVERSARY, twin, new Message(copy)));
      }
    }
    return echoes;
  }
}
