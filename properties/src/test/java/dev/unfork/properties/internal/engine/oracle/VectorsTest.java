package dev.unfork.properties.internal.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.lockstep.ReferenceMachine;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * For every protocol: the vectors, read as a user would, pass the reference and catch each variant.
 */
class VectorsTest {

  private static final Map<String, SortedMap<String, String>> MADE = new ConcurrentHashMap<>();

  static List<Protocol<?>> protocols() {
    return Protocols.all();
  }

  static SortedMap<String, String> vectorsOf(Protocol<?> protocol) {
    return MADE.computeIfAbsent(protocol.id(), id -> Vectors.of(protocol));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void thoseOfEachReleaseStillPassTheReference(Protocol<?> protocol) throws IOException {
    Implementation right = new ReferenceMachine(protocol.lockstep(), Optional.empty());
    List<Path> files;
    try (Stream<Path> all = Files.walk(Path.of("..", "released"))) {
      files =
          all.filter(file -> file.getParent().endsWith("vectors"))
              .filter(file -> file.getFileName().toString().startsWith(protocol.id() + "-"))
              .toList();
    }
    assertThat(files).isNotEmpty();
    for (Path file : files) {
      assertThat(new VectorFile(protocol, Files.readString(file)).passes(right))
          .as(file.toString())
          .isTrue();
    }
  }

  @Test
  void theyAreTheSameEachTime() {
    assertThat(Vectors.of(Protocols.named("repair")))
        .isEqualTo(vectorsOf(Protocols.named("repair")));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void theyPassTheReferenceAndCatchEveryVariantOfItsRoles(Protocol<?> protocol) {
    SortedMap<String, String> files = vectorsOf(protocol);

    List<VectorFile> vectors =
        files.values().stream().map(text -> new VectorFile(protocol, text)).toList();
    Implementation right = new ReferenceMachine(protocol.lockstep(), Optional.empty());
    assertThat(vectors).allMatch(vector -> vector.passes(right));
    assertThat(protocol.variants())
        .filteredOn(protocol.lockstep().shows().negate())
        .allSatisfy(
            other ->
                assertThat(other.name())
                    .matches(
                        "(tendermint|hotstuff|open-box|closed-box|merkle)-.*|no-releases|late-endorsement|unchecked-proposal"));
    for (Variant variant : Scripts.shown(protocol)) {
      Implementation wrong = new ReferenceMachine(protocol.lockstep(), Optional.of(variant));
      assertThat(
              protocol.lockstep().roles().stream()
                  .map(role -> files.get(role + "-" + variant.name() + ".json")))
          .as(variant.name())
          .anyMatch(text -> text != null && !new VectorFile(protocol, text).passes(wrong));
    }
    // What is marked as ignored can be left out, and where there are signatures some of it is
    // forged.
    String ignored =
        ("median".equals(protocol.id()) ? "" : "\"forged\":true") + "},\"ignore\":true";
    assertThat(files.values()).anyMatch(text -> text.contains(ignored));
    for (String text : files.values()) {
      String heeded =
          text.lines()
              .filter(line -> !line.endsWith("\"ignore\":true},"))
              .collect(Collectors.joining("\n"));
      assertThat(new VectorFile(protocol, heeded).passes(right)).isTrue();
    }
  }

  @Test
  void conformGivesTheInputsOfEveryVectorAndWithMoreRunsALongerHistory() throws IOException {
    Protocol<?> gadget = Protocols.named("gadget");
    List<List<JsonNode>> given = new ArrayList<>();
    Implementation recording =
        new WrongParty(gadget) {
          @Override
          public void start(JsonNode start) {
            given.add(new ArrayList<>());
            super.start(start);
          }

          @Override
          public void give(JsonNode input) {
            given.get(given.size() - 1).add(input);
            super.give(input);
          }

          @Override
          public JsonNode tick() {
            given.get(given.size() - 1).add(Wire.object("input", "tick"));
            return super.tick();
          }
        };
    new LockstepCampaign(gadget, List.of("validator"), 1_000, Suite.LONG + 1)
        .run(recording, total -> {}, () -> {});
    Set<String> scripts = given.stream().map(List::toString).collect(Collectors.toSet());
    for (Map.Entry<String, String> file : vectorsOf(gadget).tailMap("validator").entrySet()) {
      List<ObjectNode> inputs =
          new ObjectMapper()
              .readTree(file.getValue())
              .get("steps")
              .valueStream()
              .skip(1)
              .map(step -> ((ObjectNode) step).retain("input", "message", "transaction"))
              .toList();
      assertThat(scripts.contains(inputs.toString())).as(file.getKey()).isTrue();
    }
    assertThat(given.get(given.size() - 1))
        .filteredOn(input -> input.has("transaction"))
        .hasSize(Suite.LONG + 1);
  }
}
