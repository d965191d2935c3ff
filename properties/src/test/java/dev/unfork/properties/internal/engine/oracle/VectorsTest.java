package dev.unfork.properties.internal.engine.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unfork.properties.internal.engine.lockstep.Comparison;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.lockstep.ReferenceMachine;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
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
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final Map<String, SortedMap<String, String>> MADE = new ConcurrentHashMap<>();

  static List<Protocol<?>> protocols() {
    return Protocols.all();
  }

  private static SortedMap<String, String> vectorsOf(Protocol<?> protocol) {
    return MADE.computeIfAbsent(protocol.id(), id -> Vectors.of(protocol));
  }

  /** The rules of docs/formats.md, written apart from {@link Comparison}. */
  private static boolean passes(JsonNode vector, Implementation machine) {
    Set<String> allowed = new HashSet<>();
    Set<String> sent = new HashSet<>();
    for (JsonNode step : vector.get("steps")) {
      if (step.has("role")) {
        machine.start(step);
      } else if (step.has("expect")) {
        JsonNode answer = machine.tick();
        allowed.addAll(texts(step.at("/expect/send")));
        sent.addAll(texts(answer.get("send")));
        if (!texts(answer.get("events")).equals(texts(step.at("/expect/events")))
            || !sent.containsAll(texts(step.at("/expect/send")))
            || !allowed.containsAll(sent)) {
          return false;
        }
      } else {
        allowed.add(step.path("message").has("forged") ? "" : step.path("message").toString());
        machine.give(step);
      }
    }
    return true;
  }

  private static Set<String> texts(JsonNode items) {
    return items.valueStream().map(JsonNode::toString).collect(Collectors.toSet());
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
      assertThat(passes(MAPPER.readTree(file.toFile()), right)).as(file.toString()).isTrue();
    }
  }

  @Test
  void theyAreTheSameEachTime() {
    assertThat(Vectors.of(Protocols.named("repair")))
        .isEqualTo(vectorsOf(Protocols.named("repair")));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void theyPassTheReferenceAndCatchEveryVariantOfItsRoles(Protocol<?> protocol) throws IOException {
    SortedMap<String, String> files = vectorsOf(protocol);

    List<JsonNode> vectors = new ArrayList<>();
    for (String text : files.values()) {
      vectors.add(MAPPER.readTree(text));
    }
    Implementation right = new ReferenceMachine(protocol.lockstep(), Optional.empty());
    assertThat(vectors).allMatch(vector -> passes(vector, right));
    assertThat(protocol.variants())
        .filteredOn(
            variant ->
                vectors.stream()
                    .allMatch(
                        vector ->
                            passes(
                                vector,
                                new ReferenceMachine(protocol.lockstep(), Optional.of(variant)))))
        .allSatisfy(
            missed ->
                assertThat(missed.name())
                    .matches("(tendermint|hotstuff|open-box|closed-box|merkle)-.*"));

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
      assertThat(passes(MAPPER.readTree(heeded), right)).isTrue();
    }
  }
}
