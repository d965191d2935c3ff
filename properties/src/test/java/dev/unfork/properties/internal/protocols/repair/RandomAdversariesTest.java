package dev.unfork.properties.internal.protocols.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.Effort;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Branch repair against the generator that {@code unfork fuzz} uses. */
class RandomAdversariesTest {
  private static final Protocol<RepairPlan> REPAIR = RepairProtocol.DEFINITION;

  @Provide
  Arbitrary<Scenario<RepairPlan>> runs() {
    return Campaigns.runs(REPAIR);
  }

  @AddLifecycleHook(Effort.class)
  @net.jqwik.api.Property(tries = 1_500)
  void everyPropertyHoldsAndTheHardCasesAreReached(@ForAll("runs") Scenario<RepairPlan> run) {
    RepairPlan plan = run.plan();
    Campaigns.assertHoldsAndReaches(run);
    Campaigns.require(
        "three cliques",
        plan.movesOf(Move.Split.class).stream().anyMatch(split -> split.cliques().size() > 2),
        0.1);
    Campaigns.require(
        "late release",
        plan.movesOf(Move.Certify.class).stream().anyMatch(certify -> certify.delay() > 0),
        0.1);
    Campaigns.require("false accusations", !plan.movesOf(Move.Frame.class).isEmpty(), 0.1);
    Campaigns.require("signing ahead", !plan.movesOf(Move.Ahead.class).isEmpty(), 0.03);
  }

  @Test
  void atEverySizeAForkIsRepaired() {
    for (int parties = 4; parties <= 31; parties++) {
      assertReaches(
          parties, Setup.Inner.SCRIPTED, Setup.Detector.CERTIFICATES, "strong after expulsion");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "31, TENDERMINT, CERTIFICATES",
    "31, HOTSTUFF, CERTIFICATES",
    "10, TENDERMINT, OPEN",
    "10, HOTSTUFF, OPEN",
    "7, TENDERMINT, CLOSED",
    "7, HOTSTUFF, CLOSED"
  })
  void theRealProtocolsForkAtLargerSizesToo(
      int parties, Setup.Inner inner, Setup.Detector detector) {
    assertReaches(parties, inner, detector, "forked");
  }

  @Test
  void withRealSignatures() {
    RepairPlan stored = (RepairPlan) ScenarioReader.stored(REPAIR, "fork-and-repair").plan();
    Setup setup =
        new Setup(
            7,
            stored.setup().faulty(),
            0,
            Setup.Inner.TENDERMINT,
            Setup.Detector.OPEN,
            1,
            false,
            Scheme.ED25519);
    assertThat(
            Campaigns.assertHolds(REPAIR, new RepairPlan(setup, stored.network(), stored.moves())))
        .contains("strong after expulsion");
  }

  private static void assertReaches(
      int parties, Setup.Inner inner, Setup.Detector detector, String goal) {
    assertThat(
            LongStream.range(0, 10)
                .anyMatch(
                    seed ->
                        Campaigns.assertHolds(
                                REPAIR,
                                PlanGenerator.generate(
                                    new SeededRandom(100 * seed + parties),
                                    parties,
                                    inner,
                                    detector),
                                100 * seed + parties)
                            .contains(goal)))
        .as("n = %d", parties)
        .isTrue();
  }
}
