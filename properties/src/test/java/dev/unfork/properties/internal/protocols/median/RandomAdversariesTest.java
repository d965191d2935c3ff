package dev.unfork.properties.internal.protocols.median;

import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;

/** The median rule against the generator that {@code unfork fuzz} uses. */
class RandomAdversariesTest {
  private static final Protocol<MedianPlan> MEDIAN = MedianProtocol.DEFINITION;

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(java.util.Random::nextLong);
  }

  @net.jqwik.api.Property(seed = "1", tries = 100)
  void everyPropertyHoldsAndTheHardCasesAreReached(@ForAll("seeds") long seed) {
    MedianPlan plan = MEDIAN.generate(seed);
    Campaigns.assertHoldsAndReaches(MEDIAN, plan);
    Campaigns.require("adaptive", plan.moves().stream().anyMatch(Move.Hunt.class::isInstance), 0.1);
  }

  @net.jqwik.api.Property(seed = "1", tries = 10)
  void withAThousandServers(@ForAll("seeds") long seed) {
    Campaigns.assertHolds(MEDIAN, PlanGenerator.generate(seed, new Setup(1_000, 0, 0, 0)));
  }
}
