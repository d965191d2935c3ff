package dev.unfork.properties.internal.engine.reference;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.node.ReferenceCampaigns;
import dev.unfork.properties.internal.engine.node.SessionPool;
import dev.unfork.properties.internal.engine.process.ExactJson;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference as a program, with its JSON, its journal and its signing again. */
class ReferenceSessionTest {
  private static final String START =
      """
      {"input":"start","role":"process","self":1,"members":[{"id":1,"stake":1}],"delta":1,"seed":0,"deltaStar":2}""";

  @ParameterizedTest
  @CsvSource({"wrapper, 4", "gadget, 20"})
  void theRightRulesHold(String protocol, int runs) {
    new ReferenceCampaigns(Protocols.named(protocol).workload()).assertHolds(1, runs);
  }

  @Test
  void aNodeThatLosesItsDiskIsFound() {
    Workload workload = Protocols.named("epoch").workload();
    NodePool forgetful =
        new SessionPool(workload, Optional.empty(), start -> start.putNull("disk"));

    ProgramCampaign.Result result =
        new ProgramCampaign(workload, () -> forgetful, ClusterOptions.NONE, 1, 50)
            .run(1, () -> {}, () -> false);

    assertThat(result.failure().isPresent() || result.fault().isPresent()).isTrue();
  }

  @Test
  void aHarnessThatCannotAppendGetsTheWholeDisk() throws IOException {
    ReferenceSession<?> node = started(line(START));
    node.take(line("{\"input\":\"submit\",\"transaction\":\"a\"}"));
    JsonNode first = tick(node, 0);
    ObjectNode again = line(START).set("disk", first.path("disk"));
    ReferenceSession<?> rebuilt = started(again);

    for (ReferenceSession<?> each : List.of(node, rebuilt)) {
      each.take(line("{\"input\":\"submit\",\"transaction\":\"b\"}"));
    }

    assertThat(first.path("events").toString()).contains("finalized");
    assertThat(tick(rebuilt, 1))
        .isEqualTo(tick(node, 1))
        .isNotEqualTo(tick(started(line(START)), 1));
  }

  @Test
  void aMessageThatMakesNoSenseChangesNothing() throws IOException {
    ReferenceSession<?> node = started(line(START));
    for (String message :
        List.of(
            "7",
            "null",
            "{}",
            "{\"type\":\"inner\",\"execution\":1e99}",
            "{\"type\":\"genesis\",\"execution\":1,\"log\":[],\"signer\":0,\"signature\":\"0\"}")) {
      node.take(line("{\"input\":\"receive\",\"from\":1,\"message\":" + message + "}"));
    }

    assertThat(tick(node, 0)).isEqualTo(tick(started(line(START)), 0));
  }

  private static ReferenceSession<?> started(JsonNode start) {
    ReferenceSession<?> node =
        new ReferenceSession<>(
            "wrapper",
            Protocols.named("wrapper").workload().reference().orElseThrow(),
            Optional.empty(),
            Optional.empty());
    node.take(start);
    return node;
  }

  private static JsonNode tick(ReferenceSession<?> node, int time) {
    return node.take(Wire.object("input", "tick").put("time", time)).orElseThrow().deepCopy();
  }

  private static ObjectNode line(String text) throws IOException {
    return (ObjectNode) ExactJson.READER.readTree(text);
  }

  @Test
  void aMessageThatIsTooLargeForTheCodecIsDropped() throws IOException {
    ReferenceSession<?> node = started(line(START));

    node.take(
        Wire.object("input", "receive")
            .put("from", 1)
            .set(
                "message",
                Wire.object("type", "pending").put("transaction", "x".repeat(Codecs.MAX_BYTES))));

    assertThat(tick(node, 0)).isEqualTo(tick(started(line(START)), 0));
  }
}
