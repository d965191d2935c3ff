package dev.unfork.properties.internal.protocols.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.node.ReferenceCampaigns;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The reference's replicas under the adversary that any program gets. */
class WorkloadTest {
  private static final ReferenceCampaigns CAMPAIGNS = new ReferenceCampaigns(new RepairWorkload());

  @Test
  void theRightRulesHoldWithinAThirdAndPastIt() {
    Map<Property, Integer> held = CAMPAIGNS.assertHolds(1, 12).held();
    assertThat(held.get(RepairProperties.Liveness)).isPositive();
    assertThat(held.get(RepairProperties.Soundness)).isPositive();
    assertThat(held.get(RepairProperties.StrongLiveness)).isPositive();
    assertThat(held.get(RepairProperties.StrongSafety))
        .isGreaterThan(held.get(RepairProperties.Safety));
  }

  @Test
  void aStaleMarkerIsFound() {
    CAMPAIGNS.assertFinds(
        RepairVariants.STALE_MARKER.variant(), RepairProperties.OneEndorsement, 15, 300);
  }

  @Test
  void aForkThatIsNeverRepairedIsFoundAtTheDeadline() {
    CAMPAIGNS.assertFinds(
        RepairVariants.NO_DECLARATION.variant(), RepairProperties.StrongLiveness, 1, 100);
  }
}
