package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.Campaigns.require;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.Effort;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The gadgets against the generator that {@code unfork fuzz} uses. */
class RandomAdversariesTest {
  private static final Protocol<GadgetPlan> GADGET = GadgetProtocol.DEFINITION;

  @Provide
  Arbitrary<Scenario<GadgetPlan>> runs() {
    return Campaigns.runs(GADGET);
  }

  @AddLifecycleHook(Effort.class)
  @net.jqwik.api.Property(tries = 2_000)
  void everyPropertyHoldsAndTheHardCasesAreReached(@ForAll("runs") Scenario<GadgetPlan> run) {
    GadgetPlan plan = run.plan();
    Campaigns.assertHoldsAndReaches(run);
    Setup setup = plan.setup();
    List<PartyId> corrupted =
        plan.moves().stream()
            .flatMap(
                move -> move instanceof Move.Corrupt corrupt ? corrupt.who().stream() : Stream.of())
            .toList();
    require("stakes", !setup.stakes().isEmpty(), 0.1);
    require("Algorithm 1", setup.gadget() == Setup.Algorithm.FREEZING, 0.05);
    require("all validators corrupt", corrupted.containsAll(setup.validators()), 0.02);
    require("corrupt clients", !Collections.disjoint(corrupted, setup.clients()), 0.02);
    require("replays", plan.moves().stream().anyMatch(Move.Replay.class::isInstance), 0.1);
    require("forgeries", plan.moves().stream().anyMatch(Move.Forge.class::isInstance), 0.1);
  }

  // jqwik goes through all 93 combinations, since they are fewer than its tries.
  @net.jqwik.api.Property(seed = "1")
  void atEverySizeOverEveryInnerProtocol(
      @ForAll @IntRange(min = 1, max = 31) int validators, @ForAll Setup.Inner inner) {
    Scheme scheme = validators % 4 == 3 ? Scheme.ED25519 : Scheme.IDEAL;
    GadgetPlan plan =
        PlanGenerator.generate(
            3L * validators + inner.ordinal(),
            validators,
            Math.min(20, validators + 1),
            inner,
            scheme);
    boolean recovered =
        Campaigns.assertHolds(GADGET, plan, 3L * validators + inner.ordinal())
            .contains("recovered");
    require(
        "large real recoveries",
        recovered && validators > 20 && inner != Setup.Inner.SCRIPTED,
        0.05);
    require("Ed25519 recoveries", recovered && scheme == Scheme.ED25519, 0.05);
  }
}
