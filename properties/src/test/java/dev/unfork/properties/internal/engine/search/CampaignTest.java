package dev.unfork.properties.internal.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.protocols.wrapper.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.WrapperProperties;
import dev.unfork.properties.internal.protocols.wrapper.WrapperProtocol;
import dev.unfork.properties.internal.protocols.wrapper.WrapperSimulation;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Search is repeatable, shrinks what it finds, and never passes on too little. */
class CampaignTest {
  private static final Protocol<WrapperPlan> WRAPPER = WrapperProtocol.DEFINITION;

  private static Campaign<WrapperPlan> hunt(String variant, int runs) {
    return new Campaign<>(WRAPPER, Optional.of(WRAPPER.variant(variant)), 1, runs);
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    Campaign<WrapperPlan> campaign = hunt("stale-reproposal", 5_000);
    Campaign.Result alone = campaign.run(1, () -> {});
    assertThat(alone.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(campaign.run(3, () -> {})).isEqualTo(alone);
  }

  @Test
  void aFailureShrinksToTheFewMovesThatItNeeds() {
    Campaign<WrapperPlan> campaign = hunt("guilty-genesis", 5_000);
    // A run that needs the blind adversary's messages must keep their times and their parties.
    WrapperPlan plan =
        LongStream.range(1, 5_000)
            .mapToObj(campaign.protocol()::generate)
            .filter(
                each ->
                    campaign
                        .protocol()
                        .run(each, campaign.variant())
                        .violationOf(WrapperProperties.RecoveryDeadline)
                        .isPresent())
            .findFirst()
            .orElseThrow();
    Scenario<WrapperPlan> shrunk =
        ScenarioShrinker.shrink(
            new Scenario<>(campaign.protocol(), campaign.variant(), "", plan),
            WrapperProperties.RecoveryDeadline,
            "");
    assertThat(shrunk.tell().result().violationOf(WrapperProperties.RecoveryDeadline)).isPresent();
    assertThat(shrunk.plan().setup().parties()).isLessThanOrEqualTo(3);
    assertThat(shrunk.plan().moves()).hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void aVariantThatIsNotCaughtIsInconclusive() {
    assertThat(hunt("lock-ignored", 3).run(1, () -> {}).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void aGeneratorThatNeverForksIsInconclusive() {
    WrapperPlan plan = WRAPPER.generate(1);
    WrapperSimulation moveless =
        new WrapperSimulation() {
          @Override
          public WrapperPlan generate(long seed, ParameterOverrides overrides) {
            return new WrapperPlan(plan.setup(), plan.network(), List.of());
          }
        };
    Protocol<WrapperPlan> idle =
        new Protocol<>(
            "",
            WRAPPER.traceFormat(),
            Optional.of(moveless),
            List.of(),
            List.of(),
            List.of(),
            Optional.empty(),
            Optional.empty());
    Campaign.Result result = new Campaign<>(idle, Optional.empty(), 1, 100).run(1, () -> {});
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.trouble()).startsWith("only 0 of 100 runs");
  }
}
