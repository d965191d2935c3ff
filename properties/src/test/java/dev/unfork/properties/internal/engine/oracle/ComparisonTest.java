package dev.unfork.properties.internal.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.lockstep.Comparison;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.lockstep.ReferenceMachine;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What a machine may and may not do differently, and how a difference is shrunk. */
class ComparisonTest {
  private static final Protocol<?> GADGET = Protocols.named("gadget");

  /** The reference, with its answers changed. The edit also gets the inputs of the timeslot. */
  private static Verdict verdictWith(BiConsumer<ObjectNode, List<JsonNode>> edit) {
    Implementation right = new ReferenceMachine(GADGET.lockstep(), Optional.empty());
    List<JsonNode> inputs = new ArrayList<>();
    Implementation edited =
        new Implementation() {
          @Override
          public void start(JsonNode start) {
            inputs.clear();
            right.start(start);
          }

          @Override
          public void give(JsonNode input) {
            inputs.add(input);
            right.give(input);
          }

          @Override
          public JsonNode tick() {
            ObjectNode answer = right.tick().deepCopy();
            edit.accept(
                answer,
                inputs.stream()
                    .filter(input -> "receive".equals(input.get("input").asText()))
                    .map(input -> input.get("message"))
                    .toList());
            inputs.clear();
            return answer;
          }
        };
    Comparison comparison = new Comparison(GADGET.lockstep(), edited);
    return LongStream.range(0, 60)
            .anyMatch(
                seed ->
                    comparison
                        .firstDifference(Scripts.random(GADGET, "validator", seed))
                        .isPresent())
        ? Verdict.VIOLATED
        : Verdict.HOLDS;
  }

  @Test
  void orderRepeatsAndHonestGossipDoNotMatter() {
    assertThat(
            verdictWith(
                (answer, received) -> {
                  for (String field : List.of("send", "events")) {
                    List<JsonNode> items =
                        new ArrayList<>(answer.get(field).valueStream().toList());
                    Collections.reverse(items);
                    items.forEach(item -> ((ObjectNode) item).put("forged", false).putNull("qc"));
                    answer.putArray(field).addAll(items).addAll(items);
                  }
                  received.stream()
                      .filter(message -> !message.has("forged"))
                      .forEach(answer.withArray("send")::add);
                }))
        .isEqualTo(Verdict.HOLDS);
  }

  @Test
  void silenceAForgeryPassedOnAndAReorderedChainDo() {
    assertThat(verdictWith((answer, received) -> answer.remove("send")))
        .isEqualTo(Verdict.VIOLATED);
    assertThat(verdictWith((answer, received) -> answer.remove("events")))
        .isEqualTo(Verdict.VIOLATED);
    assertThat(verdictWith((answer, received) -> answer.withArray("send").addAll(received)))
        .isEqualTo(Verdict.VIOLATED);
    assertThat(
            verdictWith(
                (answer, received) ->
                    answer
                        .findValues("signers")
                        .forEach(
                            signers -> ((ArrayNode) signers).add(((ArrayNode) signers).remove(0)))))
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aDifferenceShrinksToTheOneWitnessThatShowsIt() {
    Implementation hasty =
        new ReferenceMachine(GADGET.lockstep(), Optional.of(GADGET.variant("short-client-wait")));
    LockstepCampaign.Result result =
        new LockstepCampaign(GADGET, List.of("client"), 1, 10).run(hasty, total -> {}, () -> {});
    Difference difference = result.difference().orElseThrow();
    assertThat(difference.script().inputs()).filteredOn(input -> !Script.isTick(input)).hasSize(1);
    assertThat(difference.unexpected()).singleElement().asString().contains("confirmed");
  }
}
