package dev.unfork.properties.internal.protocols.wrapper;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.reference.PartyNode;
import dev.unfork.properties.internal.engine.reference.ReferenceNode;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram.Start;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The wrapper's processes as a program. */
final class WrapperNodes {
  static final ReferenceProgram<Message> PROGRAM =
      new ReferenceProgram<>(
          ReferenceProgram.signing(true, WrapperLockstep.ROLE),
          WrapperSimulation.MESSAGES,
          List.of("tendermint", "hotstuff"),
          WrapperNodes::start);

  private static final PartyNode.Common<Message, Fact> COMMON =
      new PartyNode.Common<>(
          Codecs.wrapper(), WrapperTrace.FORMAT, (message, party) -> true, Optional.empty());

  private WrapperNodes() {}

  private static ReferenceNode<Message> start(Start start) {
    int parties = start.stakes().size();
    PartyId self = start.self(parties);
    JsonNode rhoC = start.line().path("rhoC");
    Setup setup =
        new Setup(
            parties,
            start.stakes(),
            List.of(),
            List.of(),
            false,
            Fraction.of(rhoC.path(0).asLong(1), rhoC.path(1).asLong(3)),
            start.number("deltaStar"),
            Map.of(self, start.line().path("ownBound").asInt(start.number("deltaStar"))),
            Map.of(),
            start.parties("leaders"),
            start.genesis(),
            start.innerOr(List.of(Setup.Inner.TENDERMINT, Setup.Inner.HOTSTUFF)),
            Scheme.IDEAL);
    Limits.range("delta", start.number("delta"), 1, Limits.DELTA);
    Cluster cluster = Cluster.of(setup, start.number("delta"), start.variant());
    return new PartyNode<>(
        COMMON,
        self,
        parties,
        cluster.start(self, Tiebreak.FIRST_TO_ARRIVE),
        facts -> new FactExtractor(List.of(self), cluster.wrapper().finality(), facts));
  }
}
