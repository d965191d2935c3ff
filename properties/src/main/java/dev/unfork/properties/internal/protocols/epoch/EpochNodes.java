package dev.unfork.properties.internal.protocols.epoch;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.codec.internal.epoch.EpochSchemas;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.reference.PartyNode;
import dev.unfork.properties.internal.engine.reference.ReferenceNode;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram.Start;
import java.util.List;
import java.util.Optional;

/** The parties of the atomic broadcast as a program, with the real agreement. */
final class EpochNodes {
  static final ReferenceProgram<Message> PROGRAM =
      new ReferenceProgram<>(
          ReferenceProgram.signing(false, "party"),
          EpochSchemas.MESSAGES,
          List.of(),
          EpochNodes::start);

  private static final PartyNode.Common<Message, Fact> COMMON =
      new PartyNode.Common<>(
          Codecs.epoch(), EpochTrace.FORMAT, Message::isFor, Optional.of(EpochNodes::announcement));

  private EpochNodes() {}

  private static ReferenceNode<Message> start(Start start) {
    int parties = start.number("parties");
    Limits.range("parties", parties, 1, Limits.PARTIES);
    Parameters parameters =
        new Parameters(
            parties,
            start.number("faults"),
            start.number("window"),
            start.number("buffer"),
            start.number("threshold"),
            start.number("timeout"));
    PartyId self = start.self(parties);
    Cluster cluster = Cluster.of(parameters, Scheme.IDEAL, start.number("seed"), start.variant());
    return new PartyNode<>(
        COMMON, self, parties, cluster.start(self), facts -> new FactExtractor(cluster, facts));
  }

  private static Message announcement(JsonNode message) {
    Limits.require(
        "acknowledge".equals(message.path("type").asText()),
        "an announcement has the type acknowledge");
    return Message.Signal.ACKNOWLEDGE;
  }
}
