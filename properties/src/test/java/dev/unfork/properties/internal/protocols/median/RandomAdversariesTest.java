package dev.unfork.properties.internal.protocols.median;

import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.Effort;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The median rule against the generator that {@code unfork fuzz} uses. */
class RandomAdversariesTest {
  private static final Protocol<MedianPlan> MEDIAN = MedianProtocol.DEFINITION;

  @Provide
  Arbitrary<Scenario<MedianPlan>> runs() {
    return Campaigns.runs(MEDIAN);
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(java.util.Random::nextLong);
  }

  @AddLifecycleHook(Effort.class)
  @net.jqwik.api.Property(tries = 100)
  void everyPropertyHoldsAndTheHardCasesAreReached(@ForAll("runs") Scenario<MedianPlan> run) {
    MedianPlan plan = run.plan();
    Campaigns.assertHoldsAndReaches(run);
    Campaigns.require("adaptive", plan.moves().stream().anyMatch(Move.Hunt.class::isInstance), 0.1);
  }

  @AddLifecycleHook(Effort.class)
  @net.jqwik.api.Property(tries = 10)
  void withAThousandServers(@ForAll("seeds") long seed) {
    Campaigns.assertHolds(MEDIAN, PlanGenerator.generate(seed, new Setup(1_000, 0, 0, 0)), seed);
  }
}
