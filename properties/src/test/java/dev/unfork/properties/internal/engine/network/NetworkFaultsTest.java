package dev.unfork.properties.internal.engine.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.Campaigns;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The one model of network faults, by itself and under every protocol that has a network. */
class NetworkFaultsTest {
  private static final long BOUND = 3;
  private static final String THREE_WAYS =
      "[{\"at\":2,\"until\":30,\"cliques\":[[\"p1\"],[\"p2\"],[\"p3\"]]}]";

  static List<Protocol<?>> withNetworks() {
    return Protocols.all().stream()
        .filter(protocol -> PlanJson.MAPPER.valueToTree(protocol.generate(1)).has("network"))
        .toList();
  }

  private static NetworkFaults<String> faults(TimingModel model, boolean duplicates) {
    Network.Split split =
        new Network.Split(10, 20, Parties.upTo(3).stream().map(List::of).toList());
    return new NetworkFaults<>(
        new Network(Delays.SLOW, 0, 0, 0, 0, duplicates, List.of(split)), model) {
      @Override
      protected long bound(long now, String message) {
        return BOUND;
      }

      @Override
      protected boolean isLost(long now, Node from, Node to, String message, boolean held) {
        return "lost".equals(message);
      }
    };
  }

  private static Node node(int party) {
    return new Node(new PartyId(party), 0);
  }

  @ParameterizedTest
  @CsvSource({"SYNCHRONOUS, 3, 8", "PARTIALLY_SYNCHRONOUS, 8, 8", "ASYNCHRONOUS, 11, 11"})
  void aSplitHoldsMessagesAsFarAsTheTimingModelAllows(TimingModel model, long owed, long other) {
    NetworkFaults<String> faults = faults(model, false);
    assertThat(faults.delay(9, node(2), node(3), "", false)).isEqualTo(BOUND);
    assertThat(faults.delay(12, node(2), node(3), "", true)).isEqualTo(owed);
    assertThat(faults.delay(12, node(3), node(1), "", false)).isEqualTo(other);
    assertThat(faults.delay(12, node(4), node(1), "", false))
        .as("p4 is in the first clique")
        .isEqualTo(BOUND);
    assertThat(faults.delay(20, node(2), node(3), "", false)).isEqualTo(BOUND);
  }

  @ParameterizedTest
  @EnumSource(TimingModel.class)
  void nothingOwedIsLostAndARepeatComesAfterItsMessage(TimingModel model) {
    NetworkFaults<String> faults = faults(model, true);
    assertThat(faults.delay(0, node(1), node(3), "lost", true)).isEqualTo(BOUND);
    assertThat(faults.delay(0, node(1), node(3), "lost", false)).isEqualTo(Adversary.NEVER);
    assertThat(faults.duplicate(0, node(1), node(3), "lost")).isEqualTo(Adversary.NEVER);
    assertThat(faults.duplicate(0, node(1), node(3), "")).isGreaterThan(BOUND);
    assertThat(faults.duplicate(1, node(1), node(3), "")).isEqualTo(Adversary.NEVER);
    assertThat(faults(model, false).duplicate(0, node(1), node(3), "")).isEqualTo(Adversary.NEVER);
  }

  @ParameterizedTest
  @MethodSource("withNetworks")
  <P extends Record> void everyProtocolBearsRepeatsAndThreeWaySplits(Protocol<P> protocol)
      throws IOException {
    int repeated = 0;
    int split = 0;
    for (long seed = 1; seed <= Long.getLong("unfork.networkRuns", 40); seed++) {
      P plan = protocol.generate(seed);
      if (PlanJson.MAPPER.valueToTree(plan).at("/setup/parties").asInt() >= 3) {
        Campaigns.assertHolds(
            protocol,
            with(protocol, with(protocol, plan, "duplicates", "true"), "splits", THREE_WAYS));
        if (seed <= 10) {
          JsonNode plain = messages(protocol, plan);
          repeated +=
              messages(protocol, with(protocol, plan, "duplicates", "true")).size() > plain.size()
                  ? 1
                  : 0;
          split +=
              messages(protocol, with(protocol, plan, "splits", THREE_WAYS)).equals(plain) ? 0 : 1;
        }
      }
    }
    assertThat(repeated).as("runs in which more arrived").isPositive();
    assertThat(split).as("runs in which the split moved an arrival").isPositive();
  }

  @ParameterizedTest
  @MethodSource("withNetworks")
  <P extends Record> void aSplitOfStrangersIsRefused(Protocol<P> protocol) {
    assertThatThrownBy(
            () -> with(protocol, protocol.generate(1), "splits", THREE_WAYS.replace("p3", "p999")))
        .hasMessageContaining("cliques names p999");
  }

  private static <P extends Record> P with(Protocol<P> protocol, P plan, String field, String json)
      throws IOException {
    ObjectNode tree = PlanJson.MAPPER.valueToTree(plan);
    tree.withObjectProperty("network").set(field, PlanJson.MAPPER.readTree(json));
    return PlanJson.MAPPER.treeToValue(tree, protocol.simulation().planType());
  }

  private static <P extends Record> JsonNode messages(Protocol<P> protocol, P plan) {
    return protocol
        .simulation()
        .sketch(plan, Optional.empty(), Injections.NONE)
        .json()
        .path("messages");
  }
}
