package dev.unfork.properties.internal.engine.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Resources;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import dev.unfork.properties.internal.protocols.wrapper.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.WrapperProtocol;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenario files read back whole, and a mistake in one gets its place and its cause. */
class ScenarioFileTest {
  private static final String GOOD =
      """
      {"format": 1, "protocol": "wrapper", "plan": {
        "setup": {"parties": 4, "faulty": ["p4"], "deltaStar": 2},
        "moves": [
          {"move": "submit", "to": ["p1"], "transaction": "zürich"}
        ]}}
      """;

  @TempDir private Path folder;

  private Scenario<?> read(byte[] bytes) throws IOException {
    return ScenarioReader.file(Files.write(folder.resolve("s.json"), bytes), Protocols.all());
  }

  private Scenario<?> read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aRandomPlanReadsBackAndTellsTheSameStory() throws IOException {
    Protocol<WrapperPlan> wrapper = WrapperProtocol.DEFINITION;
    for (long seed = 1; seed <= 100; seed++) {
      Scenario<WrapperPlan> scenario =
          new Scenario<>(
              wrapper,
              Optional.of(wrapper.variant("strict-lock")),
              "a \"b\"",
              wrapper.generate(seed));
      Scenario<?> again = read(ScenarioWriter.text(scenario));
      assertThat(again.plan()).isEqualTo(scenario.plan());
      assertThat(again.description()).isEqualTo(scenario.description());
      assertThat(again.tell()).isEqualTo(scenario.tell());
    }
  }

  @Test
  void otherWaysOfSavingItMeanTheSame() throws IOException {
    Scenario<?> plain = read(GOOD);
    List<byte[]> forms =
        List.of(
            ("\ufeff" + GOOD.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
            ("\ufeff" + GOOD).getBytes(StandardCharsets.UTF_16LE),
            ("// note\n" + GOOD.replace("2}", "\"2\",}").replace("\"p4\"", "4"))
                .getBytes(StandardCharsets.UTF_8));
    for (byte[] form : forms) {
      assertThat(read(form)).isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format": 1    | "format": 2           | format 2 is unknown
          "wrapper"      | "raft"                | :1: there is no protocol named 'raft'; choose
          "format": 1    | "format": 1, "x": 1   | no field named 'x'
          "faulty"       | "fawlty"              | :2: there is no field named 'fawlty' here; did you mean 'faulty'?
          "parties": 4   | "parties": 99999      | :2: parties must be from 1 to 200
          "parties": 4,  | ' '                   | :2: plan.setup.parties is missing
          "deltaStar": 2 | "deltaStar": 2.5      | :2: plan.setup.deltaStar has the wrong kind of value
          "deltaStar": 2 | "deltaStar": 2, "inner": "x" | choose from scripted, tendermint, hotstuff
          "deltaStar": 2 | "deltaStar": 2, "rhoC": "3/2" | strictly between 0 and 1
          ["p4"]         | ["p4", "p4"]          | :2: faulty names p4 twice
          ["p4"]         | ["bob"]               | :2: 'bob' is not a party
          "deltaStar": 2 | "deltaStar": 2, "stakes": {"bob": 2} | :2: 'bob' is not a party
          ["p4"]         | [null]                | :2: plan.setup.faulty[0]
          "submit"       | "bribe"               | :4: each move needs
          ["p1"]         | ["p9"]                | :4: move 1: to names p9
          "submit"       | "sumbit"              | did you mean 'submit'?
          "zürich"       | "a\\u001b[2J"         | printable characters
          ]}}            | ]}                    | not valid JSON
          ]}}            | ]}} {}                | not valid JSON
          """)
  void aMistakeIsNamed(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(GOOD.replace(right, wrong)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("s.json")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "faulty, fautly",
    "deltaStar, deltastar",
    "tendermint, tendermnit",
    "'\"at\": 20', '\"at\": -1'",
    "'\"parties\": 7', '\"parties\": 0'"
  })
  void aMistakeInALongObjectGetsItsOwnLine(String right, String wrong) {
    String text = Resources.read("scenarios/wrapper/one-fork.json").replace(right, wrong);
    long line = text.lines().takeWhile(each -> !each.contains(wrong)).count() + 1;

    assertThatThrownBy(() -> read(text)).hasMessageContaining("s.json:" + line + ": ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wrapper | "vote", "view": 201, "to": [1]      | view must be from 0 to 200, not 201
          wrapper | "forge", "at": 10001, "to": [1]     | at must be from 0 to 10000, not 10001
          wrapper | "forge", "to": []                   | to must name at least one party
          wrapper | "submit", "to": [1], "transaction": null | transaction needs transactions
          gadget  | "vote", "by": [1]                   | to must name at least one party
          gadget  | "wake", "who": [1]                  | who may list only clients
          gadget  | "recover", "kill": [4]              | kill may list only validators
          gadget  | "broadcast", "to": [1], "by": [2, 2], "origin": [1, 3] | origin's length must be
          epoch   | "time-out", "who": [4]              | who may list only correct parties
          epoch   | "bind", "requests": ["a", "a"], "slot": -1 | slot must be from 0
          repair  | "confess", "by": [1]                | by may list only faulty parties
          repair  | "endorse", "like": null             | like must name a party
          median  | "hover", "windows": 101             | windows must be from 0 to 100
          """)
  void aMoveBeyondItsLimitsIsRefused(String protocol, String move, String message) {
    String setup =
        switch (protocol) {
          case "wrapper" -> "\"parties\": 4, \"faulty\": [4], \"deltaStar\": 2";
          case "gadget" -> "\"parties\": 4, \"clients\": [4], \"delta\": 2";
          case "median" -> "\"servers\": 200";
          default -> "\"parties\": 4, \"faulty\": [4]";
        };
    String text =
        """
        {"format": 1, "protocol": "%s", "plan": {"setup": {%s},
          "moves": [{"move": %s}]}}
        """
            .formatted(protocol, setup, move);

    assertThatThrownBy(() -> read(text)).hasMessageContaining("s.json:2: move 1: " + message);
  }

  @Test
  void anEmptyAHugeAndAMissingFileAreRefused() {
    assertThatThrownBy(() -> read("")).hasMessageContaining("a scenario is a JSON object");
    assertThatThrownBy(() -> read(new byte[2 << 20])).hasMessageContaining("at most 1 MiB");
    assertThatThrownBy(() -> read("[".repeat(100_000))).isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> ScenarioReader.file(folder.resolve("none"), Protocols.all()))
        .hasMessageContaining("no such file");
  }
}
