package dev.unfork.properties.internal.protocols.repair;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.lockstep.InputTap;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One replica of Algorithm 1, over the scripted protocol. */
final class RepairLockstep {
  static final String REPLICA = "replica";

  static final Lockstep<RepairPlan> LOCKSTEP =
      new Lockstep<>(
          List.of(REPLICA),
          Set.of("backers", "support", "accusations"),
          RepairLockstep::scripts,
          RepairLockstep::reference,
          variant -> RepairVariants.rulesOf(Optional.of(variant)) != Rules.RIGHT,
          new RepairCases());

  record Start(String role, PartyId self, int parties, int mostFaulty, int batch) {}

  private RepairLockstep() {}

  private static List<Script> scripts(RepairPlan plan, Optional<Variant> variant) {
    Setup setup = plan.setup();
    if (setup.inner() != Setup.Inner.SCRIPTED || setup.signatures() != Scheme.IDEAL) {
      return List.of();
    }
    InputTap<Message, Event> tap = new InputTap<>(new RepairCodec(Cluster.of(setup, 1, variant)));
    new RepairSimulation().observe(plan, variant, tap);
    return tap.scripts(
        party ->
            new Start(REPLICA, party, setup.parties(), setup.faultBound(), setup.firstBatch()));
  }

  private static Reference<?, ?> reference(JsonNode json, Optional<Variant> variant) {
    Start start = Wire.read(json, Start.class);
    Setup setup =
        new Setup(
            start.parties,
            List.of(),
            start.mostFaulty,
            Setup.Inner.SCRIPTED,
            Setup.Detector.CERTIFICATES,
            start.batch,
            false,
            Scheme.IDEAL);
    Cluster cluster = Cluster.of(setup, 1, variant);
    return new Reference<>(new RepairCodec(cluster), start.self, cluster.start(start.self));
  }
}
