package dev.unfork.properties.internal.protocols.epoch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.Effort;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The atomic broadcast against the generator that {@code unfork fuzz} uses. */
class RandomAdversariesTest {
  private static final Protocol<EpochPlan> EPOCH = EpochProtocol.DEFINITION;

  @Provide
  Arbitrary<Scenario<EpochPlan>> runs() {
    return Campaigns.runs(EPOCH);
  }

  @AddLifecycleHook(Effort.class)
  @net.jqwik.api.Property(tries = 600)
  void everyPropertyHoldsAndTheHardCasesAreReached(@ForAll("runs") Scenario<EpochPlan> run) {
    EpochPlan plan = run.plan();
    Campaigns.assertHoldsAndReaches(run);
    Campaigns.require("duplicates", plan.duplicates(), 0.1);
    Campaigns.require("nobody faulty", plan.setup().faulty().isEmpty(), 0.02);
    Campaigns.require(
        "forgeries", plan.moves().stream().anyMatch(Move.Forge.class::isInstance), 0.1);
    Campaigns.require(
        "withheld", plan.moves().stream().anyMatch(Move.Withhold.class::isInstance), 0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16})
  void atEverySizeThroughFiveEpochs(int parties) {
    for (int window : List.of(1 + parties % 8, 8 - parties % 8)) {
      Scheme scheme = parties == 4 ? Scheme.ED25519 : Scheme.IDEAL;
      // Now and then the requests are all delivered before a timer can run out.
      assertThat(
              LongStream.range(0, 3)
                  .map(k -> 1_000 * k + 10L * parties + window)
                  .anyMatch(
                      seed ->
                          Campaigns.assertHolds(
                                  EPOCH,
                                  PlanGenerator.generate(seed, parties, window, scheme),
                                  seed)
                              .contains("five epochs")))
          .isTrue();
    }
  }
}
