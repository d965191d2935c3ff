package dev.unfork.properties.internal.protocols.gadget;

import com.fasterxml.jackson.databind.JsonNode;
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
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One client or validator of the gadgets, over the scripted protocol. */
final class GadgetLockstep {
  static final String CLIENT = "client";
  static final String FREEZING_CLIENT = "freezing-client";
  static final String VALIDATOR = "validator";

  static final Lockstep<GadgetPlan> LOCKSTEP =
      new Lockstep<>(
          List.of(CLIENT, FREEZING_CLIENT, VALIDATOR),
          Set.of("bookmarks"),
          GadgetLockstep::scripts,
          GadgetLockstep::reference,
          variant -> GadgetVariants.hotStuffRulesOf(Optional.of(variant)) == HotStuffRules.RIGHT,
          new GadgetCases());

  record Start(
      String role,
      @Nullable PartyId self,
      List<Wire.Member> members,
      List<String> genesis,
      int delta) {}

  private GadgetLockstep() {}

  private static List<Script> scripts(GadgetPlan plan, Optional<Variant> variant) {
    Setup setup = plan.setup();
    if (setup.inner() != Setup.Inner.SCRIPTED || setup.signatures() != Scheme.IDEAL) {
      return List.of();
    }
    InputTap<Message, Event> tap = new InputTap<>(new GadgetCodec(Cluster.of(setup, variant)));
    new GadgetSimulation().observe(plan, variant, tap);
    return tap.scripts(party -> start(setup, party));
  }

  private static Reference<?, ?> reference(JsonNode json, Optional<Variant> variant) {
    Start start = Wire.read(json, Start.class);
    Map<PartyId, Long> stakes = Wire.stakes(start.members);
    // All other numbers are clients, and the last stands for the one that is started.
    int parties = Collections.max(stakes.keySet()).number() + 1;
    PartyId self = Objects.requireNonNullElse(start.self, new PartyId(parties));
    Setup setup =
        new Setup(
            parties,
            Parties.allBut(parties, stakes.keySet()),
            stakes,
            start.delta,
            FREEZING_CLIENT.equals(start.role)
                ? Setup.Algorithm.FREEZING
                : Setup.Algorithm.RECOVERY,
            Setup.Inner.SCRIPTED,
            Scheme.IDEAL,
            start.genesis);
    Cluster cluster = Cluster.of(setup, variant);
    return new Reference<>(new GadgetCodec(cluster), self, cluster.start(self));
  }

  private static Start start(Setup setup, PartyId party) {
    boolean isClient = setup.clients().contains(party);
    String client = setup.gadget() == Setup.Algorithm.FREEZING ? FREEZING_CLIENT : CLIENT;
    return new Start(
        isClient ? client : VALIDATOR,
        isClient ? null : party,
        Wire.members(setup.committee()),
        setup.genesis(),
        setup.delta());
  }
}
