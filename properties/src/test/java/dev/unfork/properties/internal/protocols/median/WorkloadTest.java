package dev.unfork.properties.internal.protocols.median;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.blind.BlindAdversary;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterObserver;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterRun;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.ClusterSimulator;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.node.ReferenceCampaigns;
import dev.unfork.properties.internal.engine.node.ReferencePool;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.reference.ReferenceNode;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The reference's servers under the adversary that any program gets. */
class WorkloadTest {
  private static final Workload WORKLOAD = new MedianWorkload();

  /** A short run, with a surge and a moving tenth. */
  private static final long SEED = 11;

  // A campaign would play its first run twice.
  @Test
  void theRightRulesHoldThroughASurge() {
    ClusterRun run = play(drawn(), pool(Optional.empty()));
    assertThat(run.moves())
        .anyMatch(move -> move instanceof ClusterMove.Block block && block.servers().size() > 20);
    assertThat(run.violation()).isEmpty();
    assertThat(run.doubt()).isEmpty();
    assertThat(run.progressed()).isTrue();
    assertThat(run.lacking())
        .extracting(finding -> finding.property().name())
        .containsExactly("Certifiable", "NoForgery", "SmallServers");
  }

  @Test
  void aServerThatTakesNoStateFromOthersIsFound() {
    new ReferenceCampaigns(WORKLOAD, WorkloadTest::pool)
        .assertFinds(
            MedianVariants.NO_STATE_TRANSFER.variant(), MedianProperties.StrongSafety, 1, 3);
  }

  @Test
  void aBlockTakesWholeRoundsAndCountsInItsWindow() {
    ClusterPlan plan = small(new ClusterMove.Block(2, 3, List.of(new PartyId(1))));
    List<Long> deaf = new ArrayList<>();
    ReferenceNode<String> pinger =
        (time, inputs, outbox) -> {
          outbox.send(List.of(1), "ping");
          if (inputs.size() == 1) {
            deaf.add(time);
          }
          return List.of(Wire.object("event", "has-log").put("value", true));
        };
    ReferenceNode<String> quiet =
        (time, inputs, outbox) -> List.of(Wire.object("event", "has-log").put("value", true));
    ClusterRun run =
        play(
            plan,
            new ReferencePool<>(
                "server", false, start -> start.path("self").asInt() == 1 ? pinger : quiet));
    assertThat(deaf).containsExactly(0L, 3L, 4L);
    assertThat(run.trace().text(List.of()))
        .contains("{\"time\":3,\"event\":\"window\",\"blocked\":1,\"useful\":2,")
        .contains("{\"time\":7,\"event\":\"window\",\"blocked\":0,\"useful\":3,");
  }

  @Test
  void aProgramMustSayWhetherItHasALog() {
    NodePool mute =
        new ReferencePool<String>("server", false, start -> (time, inputs, outbox) -> List.of());
    assertThatThrownBy(() -> play(small(), mute))
        .isInstanceOf(ProgramFailure.class)
        .hasMessageContaining("has-log");
  }

  // Else shrinking could drop a first command, and blame the program for ignoring the second.
  @Test
  void aCorrectClientSkipsNoNumber() {
    ClusterPlan plan = small(new ClusterMove.Submit(1, List.of(new PartyId(1)), "1/2/a", 0));
    assertThatThrownBy(() -> play(plan, pool(Optional.empty())))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("numbers its commands from 1");
  }

  private static ClusterPlan drawn() {
    Hello hello = pool(Optional.empty()).hello();
    return new BlindAdversary(WORKLOAD, hello, ClusterOptions.NONE, SEED).plan();
  }

  private static ClusterPlan small(ClusterMove... moves) {
    ClusterSetup setup =
        new ClusterSetup(3, List.of(), List.of(), Map.of(), 1, 1, 16, 16, Map.of("window", 4));
    return new ClusterPlan(setup, drawn().network(), List.of(moves));
  }

  private static ClusterRun play(ClusterPlan plan, NodePool pool) {
    return new ClusterSimulator(WORKLOAD, plan, pool, 0, ClusterObserver.NONE)
        .run(Strategy.NONE, ClusterSimulator.WHOLE);
  }

  // With 200 servers, JSON would take minutes.
  private static NodePool pool(Optional<Variant> variant) {
    return new ReferencePool<>(
        "server",
        true,
        line ->
            ReferenceServer.PROGRAM
                .nodes()
                .apply(new ReferenceProgram.Start(line, variant, Optional.empty())));
  }
}
