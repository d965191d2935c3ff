package dev.unfork.properties.internal.protocols.epoch;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.node.PartyNode;
import dev.unfork.properties.internal.engine.node.ReferencePool;
import java.util.Optional;

/** The reference's party, with the real agreement, as a program. */
final class ReferenceParty extends PartyNode<Message, Event, Fact> {
  private ReferenceParty(JsonNode start, Optional<Variant> variant) {
    super(start, cluster(start, variant)::start, EpochTrace.FORMAT, FactExtractor::new);
  }

  static NodePool pool(Optional<Variant> variant) {
    return new ReferencePool<>("party", false, start -> new ReferenceParty(start, variant));
  }

  @Override
  public Message announced(JsonNode message) {
    return Message.Signal.ACKNOWLEDGE;
  }

  @Override
  protected String typeOf(Message message) {
    return message instanceof Message.Agree agree
        ? agree.payload().getClass().getSimpleName()
        : Kind.of((Message.OfEpoch) message).toString();
  }

  @Override
  protected boolean isFor(Message message, PartyId party) {
    return message.isFor(party);
  }

  private static Cluster cluster(JsonNode start, Optional<Variant> variant) {
    Parameters parameters =
        new Parameters(
            start.path("parties").asInt(),
            start.path("faults").asInt(),
            start.path("window").asInt(),
            start.path("buffer").asInt(),
            start.path("threshold").asInt(),
            start.path("timeout").asInt());
    return Cluster.of(parameters, Scheme.IDEAL, start.path("seed").asLong(), variant);
  }
}
