package dev.unfork.properties.internal.protocols.wrapper.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Committee;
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
import dev.unfork.properties.internal.protocols.wrapper.cluster.Cluster;
import dev.unfork.properties.internal.protocols.wrapper.plan.Setup;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.run.WrapperSimulation;
import dev.unfork.properties.internal.protocols.wrapper.variants.WrapperVariants;
import io.vavr.Tuple;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One process of the wrapper, over the scripted protocol. */
public final class WrapperLockstep implements Lockstep<WrapperPlan> {
  private static final String ROLE = "process";

  @Override
  public List<String> roles() {
    return List.of(ROLE);
  }

  @Override
  public Set<String> unorderedFields() {
    return Set.of("backers", "removed", "justification", "voters", "guilty", "members");
  }

  @Override
  public List<Script> scripts(WrapperPlan plan, Optional<Variant> variant) {
    Setup setup = plan.setup();
    if (setup.inner() != Setup.Inner.SCRIPTED || setup.signatures() != Scheme.IDEAL) {
      return List.of();
    }
    InputTap<Message, Event> tap = new InputTap<>(new WrapperCodec(cluster(setup, variant)));
    new WrapperSimulation().observe(plan, variant, tap);
    return tap.scripts(party -> start(setup, party));
  }

  @Override
  public Reference<?, ?> reference(JsonNode start, Optional<Variant> variant) {
    PartyId self = Wire.party(start.path("self"));
    Committee members = Wire.committee(start.path("members"));
    Setup setup =
        new Setup(
            members.members().size(),
            members.members().toJavaMap(party -> Tuple.of(party, members.stakeOf(party))),
            List.of(),
            List.of(),
            false,
            Fraction.of(start.path("rhoC").path(0).asLong(), start.path("rhoC").path(1).asLong()),
            start.path("deltaStar").asInt(),
            Map.of(self, start.path("ownBound").asInt()),
            Map.of(),
            Wire.parties(start.path("leaders")).toJavaList(),
            start.path("genesis").valueStream().map(JsonNode::asText).toList(),
            Setup.Inner.SCRIPTED,
            Scheme.IDEAL);
    Cluster cluster = cluster(setup, variant);
    return new Reference<>(
        new WrapperCodec(cluster), cluster.start(self, Tiebreak.FIRST_TO_ARRIVE));
  }

  @Override
  public boolean shows(Variant variant) {
    return WrapperVariants.rulesOf(Optional.of(variant)) != Rules.RIGHT;
  }

  private static Cluster cluster(Setup setup, Optional<Variant> variant) {
    return Cluster.of(setup, 1, WrapperVariants.rulesOf(variant), TendermintRules.RIGHT);
  }

  private static ObjectNode start(Setup setup, PartyId party) {
    ObjectNode start = Wire.object("input", "start").put("role", ROLE).put("self", party.number());
    start.set("members", Wire.of(setup.committee()));
    start.set("leaders", Wire.of(setup.leaderOrder()));
    start.set("genesis", Wire.of(setup.genesisLog()));
    start
        .putArray("rhoC")
        .add(setup.rhoC().numerator().intValueExact())
        .add(setup.rhoC().denominator().intValueExact());
    return start.put("deltaStar", setup.deltaStar()).put("ownBound", setup.ownBound(party));
  }
}
