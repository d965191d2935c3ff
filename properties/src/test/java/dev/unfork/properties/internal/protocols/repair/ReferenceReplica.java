package dev.unfork.properties.internal.protocols.repair;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.node.PartyNode;
import dev.unfork.properties.internal.engine.node.ReferencePool;
import java.util.List;
import java.util.Optional;

/** The reference's replica as a program. The seed picks its inner protocol and its detector. */
final class ReferenceReplica extends PartyNode<Message, Event, Fact> {
  private ReferenceReplica(JsonNode start, Optional<Variant> variant) {
    super(start, cluster(start, variant)::start, RepairTrace.FORMAT, FactExtractor::new);
  }

  static NodePool pool(Optional<Variant> variant) {
    return new ReferencePool<>("replica", false, start -> new ReferenceReplica(start, variant));
  }

  @Override
  protected String typeOf(Message message) {
    Object typed = message instanceof Message.Inner inner ? inner.payload() : message;
    return typed.getClass().getSimpleName();
  }

  @Override
  protected boolean isFor(Message message, PartyId party) {
    return message.isFor(party);
  }

  private static Cluster cluster(JsonNode start, Optional<Variant> variant) {
    int seed = start.path("seed").asInt();
    Setup setup =
        new Setup(
            start.path("parties").asInt(),
            List.of(),
            start.path("mostFaulty").asInt(),
            seed % 2 == 0 ? Setup.Inner.HOTSTUFF : Setup.Inner.TENDERMINT,
            seed / 2 % 2 == 0 ? Setup.Detector.CERTIFICATES : Setup.Detector.OPEN,
            start.path("batch").asInt(),
            false,
            Scheme.IDEAL);
    return Cluster.of(setup, start.path("delta").asInt(), variant);
  }
}
