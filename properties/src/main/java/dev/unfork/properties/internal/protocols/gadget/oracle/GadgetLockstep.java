package dev.unfork.properties.internal.protocols.gadget.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.lockstep.InputTap;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import dev.unfork.properties.internal.protocols.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import dev.unfork.properties.internal.protocols.gadget.run.GadgetSimulation;
import dev.unfork.properties.internal.protocols.gadget.variants.GadgetVariants;
import io.vavr.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One client or validator of the gadgets, over the scripted protocol. */
public final class GadgetLockstep implements Lockstep<GadgetPlan> {
  private static final String CLIENT = "client";
  private static final String FREEZING_CLIENT = "freezing-client";
  private static final String VALIDATOR = "validator";

  @Override
  public List<String> roles() {
    return List.of(CLIENT, FREEZING_CLIENT, VALIDATOR);
  }

  @Override
  public Set<String> unorderedFields() {
    return Set.of("bookmarks");
  }

  @Override
  public List<Script> scripts(GadgetPlan plan, Optional<Variant> variant) {
    Setup setup = plan.setup();
    if (setup.inner() != Setup.Inner.SCRIPTED || setup.signatures() != Scheme.IDEAL) {
      return List.of();
    }
    InputTap<Message, Event> tap = new InputTap<>(new GadgetCodec(Cluster.of(setup, variant)));
    new GadgetSimulation().observe(plan, variant, tap);
    return tap.scripts(party -> start(setup, party));
  }

  @Override
  public Reference<?, ?> reference(JsonNode start, Optional<Variant> variant) {
    Committee members = Wire.committee(start.path("members"));
    // All other numbers are clients, and the last stands for the one that is started.
    int parties = members.members().last().number() + 1;
    Setup setup =
        new Setup(
            parties,
            Parties.upTo(parties).stream().filter(party -> !members.contains(party)).toList(),
            members.members().toJavaMap(party -> Tuple.of(party, members.stakeOf(party))),
            start.path("delta").asInt(),
            FREEZING_CLIENT.equals(start.path("role").asText())
                ? Setup.Algorithm.FREEZING
                : Setup.Algorithm.RECOVERY,
            Setup.Inner.SCRIPTED,
            Scheme.IDEAL,
            start.path("genesis").valueStream().map(JsonNode::asText).toList());
    Cluster cluster = Cluster.of(setup, variant);
    return new Reference<>(
        new GadgetCodec(cluster), cluster.start(new PartyId(start.path("self").asInt(parties))));
  }

  @Override
  public boolean shows(Variant variant) {
    return GadgetVariants.hotStuffRulesOf(Optional.of(variant)) == HotStuffRules.RIGHT;
  }

  private static ObjectNode start(Setup setup, PartyId party) {
    ObjectNode start = Wire.object("input", "start");
    if (setup.clients().contains(party)) {
      start.put("role", setup.gadget() == Setup.Algorithm.FREEZING ? FREEZING_CLIENT : CLIENT);
    } else {
      start.put("role", VALIDATOR).put("self", party.number());
    }
    start.set("members", Wire.of(setup.committee()));
    start.set("genesis", Wire.of(setup.genesisLog()));
    return start.put("delta", setup.delta());
  }
}
