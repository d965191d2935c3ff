package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.properties.internal.Campaigns.require;

import dev.unfork.impl.core.Resilience;
import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.Effort;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The wrapper against the generator that {@code unfork fuzz} uses. */
class RandomAdversariesTest {
  private static final Protocol<WrapperPlan> WRAPPER = WrapperProtocol.DEFINITION;

  @Provide
  Arbitrary<Scenario<WrapperPlan>> runs() {
    return Campaigns.runs(WRAPPER);
  }

  @AddLifecycleHook(Effort.class)
  @net.jqwik.api.Property(tries = 2_000)
  void everyPropertyHoldsAndTheHardCasesAreReached(@ForAll("runs") Scenario<WrapperPlan> run) {
    WrapperPlan plan = run.plan();
    Campaigns.assertHoldsAndReaches(run);
    require("stakes", !plan.setup().stakes().isEmpty(), 0.1);
    require("other resiliences", !plan.setup().resilience().equals(Resilience.THIRDS), 0.1);
    require("own bounds", !plan.setup().ownBounds().isEmpty(), 0.04);
    require("late starts", !plan.setup().starts().isEmpty(), 0.05);
    require("delays past Δ*", plan.maxDelay() > plan.setup().deltaStar(), 0.05);
    require("forgeries", plan.moves().stream().anyMatch(Move.Forge.class::isInstance), 0.1);
  }

  // jqwik goes through all 168 combinations, since they are fewer than its tries.
  @net.jqwik.api.Property(seed = "1")
  void atEverySizeOverEveryInnerProtocolWithBothSchemes(
      @ForAll @IntRange(min = 4, max = 31) int parties,
      @ForAll Setup.Inner inner,
      @ForAll Scheme scheme) {
    long seed = 4L * parties + 2L * inner.ordinal() + scheme.ordinal();
    boolean recovered =
        Campaigns.assertHolds(WRAPPER, PlanGenerator.generate(seed, parties, inner, scheme), seed)
            .contains("recovered");
    require(
        "large Tendermint recoveries",
        recovered && parties > 20 && inner == Setup.Inner.TENDERMINT,
        0.015);
    require("HotStuff recoveries", recovered && inner == Setup.Inner.HOTSTUFF, 0.03);
    require("Ed25519 recoveries", recovered && scheme == Scheme.ED25519, 0.15);
  }
}
