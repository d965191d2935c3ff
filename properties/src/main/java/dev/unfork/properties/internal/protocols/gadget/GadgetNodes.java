package dev.unfork.properties.internal.protocols.gadget;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.reference.PartyNode;
import dev.unfork.properties.internal.engine.reference.ReferenceNode;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram.Start;
import java.util.List;
import java.util.Optional;

/** The gadgets' validators and clients as a program. */
final class GadgetNodes {
  static final ReferenceProgram<Message> PROGRAM =
      new ReferenceProgram<>(
          ReferenceProgram.signing(
              true,
              GadgetWorkload.VALIDATOR,
              GadgetWorkload.CLIENT,
              GadgetWorkload.FREEZING_CLIENT),
          GadgetSimulation.MESSAGES,
          List.of("hotstuff", "tendermint"),
          GadgetNodes::start);

  private GadgetNodes() {}

  private static ReferenceNode<Message> start(Start start) {
    List<PartyId> clients = start.parties("clients");
    int parties = start.stakes().size() + clients.size();
    PartyId self = start.self(parties);
    Setup.Algorithm algorithm =
        GadgetWorkload.FREEZING_CLIENT.equals(start.line().path("role").asText())
            ? Setup.Algorithm.FREEZING
            : Setup.Algorithm.RECOVERY;
    Setup setup =
        new Setup(
            parties,
            clients,
            start.stakes(),
            start.number("delta"),
            algorithm,
            start.innerOr(List.of(Setup.Inner.HOTSTUFF)),
            Scheme.IDEAL,
            start.genesis());
    PartyNode.Common<Message, Fact> common =
        new PartyNode.Common<>(
            Codecs.gadget(),
            GadgetTrace.FORMAT,
            (message, party) -> GadgetSimulation.isRead(message, clients.contains(party)),
            Optional.of(GadgetNodes::announcement));
    return new PartyNode<>(
        common,
        self,
        parties,
        Cluster.of(setup, start.variant()).start(self),
        facts -> new FactExtractor(setup, false, facts));
  }

  private static Message announcement(JsonNode message) {
    Limits.require(
        "recover".equals(message.path("type").asText()) && message.path("instance").isInt(),
        "an announcement has the type recover, an instance and members");
    return new Message.Recover(
        message.path("instance").intValue(),
        Committee.of(io.vavr.collection.TreeMap.ofAll(ReferenceProgram.stakesOf(message))));
  }
}
