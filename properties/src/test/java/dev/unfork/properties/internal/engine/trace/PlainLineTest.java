package dev.unfork.properties.internal.engine.trace;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The quick parser agrees with Jackson on all that it does not give up on. */
class PlainLineTest {
  private static final ObjectMapper JACKSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
  private static final List<String> PIECES =
      List.of(
          "{",
          "}",
          "[",
          "]",
          ",",
          ":",
          " ",
          "\"",
          "\\",
          "\"a\"",
          "\"ab\":",
          "\"a\":",
          "0",
          "1",
          "9223372036854775807",
          "9",
          ".",
          "-",
          "e",
          "true",
          "null",
          "fals",
          "\t",
          "é",
          "\"Aa\"",
          "\"BB\"");
  private static final List<String> LINES =
      List.of(
          "{\"time\":12,\"event\":\"x\",\"add\":[\"Aa\",\"BB\"]}",
          "{\"a\": 1.50, \"ab\": [{\"a\": null}, []], \"b\": false}");

  @Test
  void onLinesWithRandomEdits() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    PlainLine plain = new PlainLine();
    int accepted = 0;
    for (int turn = 0; turn < 30_000; turn++) {
      StringBuilder line = new StringBuilder(LINES.get(turn % LINES.size()));
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(1, line.length() + 1);
        line.replace(
            at,
            at + random.nextInt(3),
            random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
      }
      JsonNode ours = plain.parse((line + "\n").toCharArray(), 0);
      if (ours != null) {
        accepted++;
        JsonNode theirs = JACKSON.readTree(line.substring(0, plain.end()));
        assertThat(JACKSON.readTree(ours.toString())).as("%s", line).isEqualTo(theirs);
      }
    }
    assertThat(accepted).isBetween(12_000, 25_000);
  }
}
