package dev.unfork.properties.internal.protocols.wrapper;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.lockstep.InputTap;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One process of the wrapper, over the scripted protocol. */
final class WrapperLockstep {
  static final String ROLE = "process";

  static final Lockstep<WrapperPlan> LOCKSTEP =
      new Lockstep<>(
          List.of(ROLE),
          Set.of("backers", "removed", "justification", "voters", "guilty", "members"),
          WrapperLockstep::scripts,
          WrapperLockstep::reference,
          variant -> WrapperVariants.rulesOf(Optional.of(variant)) != Rules.RIGHT,
          new WrapperCases());

  record Start(
      String role,
      PartyId self,
      List<Wire.Member> members,
      List<PartyId> leaders,
      List<String> genesis,
      List<Long> rhoC,
      int deltaStar,
      int ownBound) {}

  private WrapperLockstep() {}

  private static List<Script> scripts(WrapperPlan plan, Optional<Variant> variant) {
    Setup setup = plan.setup();
    if (setup.inner() != Setup.Inner.SCRIPTED || setup.signatures() != Scheme.IDEAL) {
      return List.of();
    }
    InputTap<Message, Event> tap = new InputTap<>(new WrapperCodec(cluster(setup, variant)));
    new WrapperSimulation().observe(plan, variant, tap);
    return tap.scripts(party -> start(setup, party));
  }

  private static Reference<?, ?> reference(JsonNode json, Optional<Variant> variant) {
    Start start = Wire.read(json, Start.class);
    Setup setup =
        new Setup(
            start.members.size(),
            Wire.stakes(start.members),
            List.of(),
            List.of(),
            false,
            Fraction.of(start.rhoC.get(0), start.rhoC.get(1)),
            start.deltaStar,
            Map.of(start.self, start.ownBound),
            Map.of(),
            start.leaders(),
            start.genesis(),
            Setup.Inner.SCRIPTED,
            Scheme.IDEAL);
    Cluster cluster = cluster(setup, variant);
    return new Reference<>(
        new WrapperCodec(cluster), start.self, cluster.start(start.self, Tiebreak.FIRST_TO_ARRIVE));
  }

  private static Cluster cluster(Setup setup, Optional<Variant> variant) {
    return Cluster.of(setup, 1, WrapperVariants.rulesOf(variant), TendermintRules.RIGHT);
  }

  private static Start start(Setup setup, PartyId party) {
    List<Long> rhoC =
        List.of(
            setup.rhoC().numerator().longValueExact(), setup.rhoC().denominator().longValueExact());
    return new Start(
        ROLE,
        party,
        Wire.members(setup.committee()),
        setup.leaderOrder(),
        setup.genesis(),
        rhoC,
        setup.deltaStar(),
        setup.ownBound(party));
  }
}
