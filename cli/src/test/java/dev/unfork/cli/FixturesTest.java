package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.Oracle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A file that a release wrote still opens, and gets the answer that it got then. */
class FixturesTest {
  /** These fields are sentences, which may be reworded. */
  private static final List<String> PROSE =
      List.of("steps", "summary", "breach", "reason", "outsideGuarantee", "incomplete");

  /** These held, though no main property was tried in them. That was wrong. */
  private static final List<String> WITHOUT_EVIDENCE = List.of("gadget-seed-9.jsonl");

  static Stream<Arguments> fixtures() {
    return Stream.of("judge traces", "run scenarios", "blame evidence")
        .map(pair -> pair.split(" "))
        .flatMap(pair -> Released.files(pair[1]).stream().map(file -> Arguments.of(pair[0], file)));
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void itGetsTheStoredAnswer(String command, Path file) throws IOException {
    Invocation call = Invocation.of(command, file.toString(), "--json");
    assertThat(call.err()).isEmpty();
    JsonNode answer = ((ObjectNode) call.json()).put("exitStatus", call.status());
    dropProse(answer);
    Path stored =
        file.getParent()
            .resolveSibling("answers")
            .resolve(command + "-" + file.getFileName().toString().replace(".jsonl", ".json"));
    Released.record(stored, answer + "\n");

    JsonNode expected = new ObjectMapper().readTree(Files.readString(stored));
    if (WITHOUT_EVIDENCE.contains(file.getFileName().toString())) {
      ((ObjectNode) expected).put("verdict", "inconclusive").put("exitStatus", 3);
    }
    assertThat(includes(answer, expected)).as("%s includes %s", answer, stored).isTrue();
    if ("judge".equals(command)) {
      assertThat(Oracle.judge(List.of(file)).verdict()).isEqualTo(expected.get("verdict").asText());
    }
  }

  private static void dropProse(JsonNode json) {
    if (json instanceof ObjectNode object) {
      object.remove(PROSE);
    }
    json.forEach(FixturesTest::dropProse);
  }

  /** A later release may add fields, and entries such as properties. */
  private static boolean includes(JsonNode today, JsonNode then) {
    if (then.isObject()) {
      return today.isObject()
          && then.propertyStream()
              .allMatch(field -> includes(today.path(field.getKey()), field.getValue()));
    }
    // A list of plain values, such as the guilty, must stay as it is.
    if (!then.path(0).isObject()) {
      return today.equals(then);
    }
    Iterator<JsonNode> rest = today.iterator();
    return then.valueStream().allMatch(entry -> skipTo(entry, rest));
  }

  private static boolean skipTo(JsonNode entry, Iterator<JsonNode> rest) {
    while (rest.hasNext()) {
      if (includes(rest.next(), entry)) {
        return true;
      }
    }
    return false;
  }
}
