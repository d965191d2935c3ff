package dev.unfork.properties.internal.protocols.epoch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.attack.Replay;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.node.ReferenceCampaigns;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The reference's parties under the adversary that any program gets. */
class WorkloadTest {
  private static final ReferenceCampaigns CAMPAIGNS = new ReferenceCampaigns(new EpochWorkload());

  @Test
  void theRightRulesHoldAndAllButStabilityIsJudged() {
    CAMPAIGNS
        .assertHolds(1, 10)
        .held()
        .forEach(
            (property, runs) ->
                assertThat(runs > 0)
                    .as(property.name())
                    .isEqualTo(property != EpochProperties.Stability));
  }

  @Test
  void aSmallQuorumIsFound() {
    CAMPAIGNS.assertFinds(
        EpochVariants.SMALL_ECHO_QUORUM.variant(), EpochProperties.UniqueBinding, 1, 200);
  }

  @Test
  void aRunThatNeverSettlesIsFoundAtTheDeadline() {
    CAMPAIGNS.assertFinds(EpochVariants.NO_TIMER.variant(), EpochProperties.Validity, 1, 100);
  }

  @Test
  void aDeliveryThatDoesNotWaitIsFoundAndShrunk() {
    Variant variant = EpochVariants.NO_ACKNOWLEDGMENT.variant();
    ProgramCampaign.Failure failure =
        CAMPAIGNS.assertFinds(variant, EpochProperties.AwaitsAcknowledgment, 1, 20);
    Replay small =
        Replay.shrunk(
            CAMPAIGNS.workload(), () -> CAMPAIGNS.pools().apply(Optional.of(variant)), failure);
    assertThat(small.plan().moves()).hasSizeLessThan(failure.plan().moves().size());
  }
}
