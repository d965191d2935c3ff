package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.codec.internal.inner.InnerSchemas;
import dev.unfork.impl.codec.internal.repair.RepairSchemas;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Message;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.reference.PartyNode;
import dev.unfork.properties.internal.engine.reference.ReferenceNode;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram.Start;
import io.vavr.control.Option;
import java.util.List;
import java.util.Optional;

/** The replicas of branch repair as a program. The seed picks their detector. */
final class RepairNodes {
  static final ReferenceProgram<Message> PROGRAM =
      new ReferenceProgram<>(
          ReferenceProgram.signing(false, "replica"),
          RepairSchemas.messages(InnerSchemas.messages(Option.none())),
          List.of("tendermint", "hotstuff"),
          RepairNodes::start);

  private static final PartyNode.Common<Message, Fact> COMMON =
      new PartyNode.Common<>(Codecs.repair(), RepairTrace.FORMAT, Message::isFor, Optional.empty());

  private RepairNodes() {}

  private static ReferenceNode<Message> start(Start start) {
    Setup.Detector detector =
        start.number("seed") / 2 % 2 == 0 ? Setup.Detector.CERTIFICATES : Setup.Detector.OPEN;
    Setup setup =
        new Setup(
            start.number("parties"),
            List.of(),
            start.number("mostFaulty"),
            start.innerOr(List.of(Setup.Inner.HOTSTUFF, Setup.Inner.TENDERMINT)),
            detector,
            start.number("batch"),
            false,
            Scheme.IDEAL);
    PartyId self = start.self(setup.parties());
    return new PartyNode<>(
        COMMON,
        self,
        setup.parties(),
        Cluster.of(setup, start.number("delta"), start.variant()).start(self),
        FactExtractor::new);
  }
}
