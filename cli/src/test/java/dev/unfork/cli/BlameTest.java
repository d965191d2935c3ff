package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** {@code unfork blame} as an operator meets it. */
class BlameTest {
  private static final String SAMPLES = "unfork.cometbftSamples";
  private static final String EXAMPLE = "../examples/cometbft";

  @TempDir private Path folder;

  @Test
  void theExampleIsAForkWhoseEvidenceStandsAlone() throws IOException {
    String evidence = folder.resolve("proof.json").toString();
    JsonNode first = Invocation.of("blame", EXAMPLE, "--evidence", evidence, "--json").json();
    Invocation again = Invocation.of("blame", evidence, "--json");
    assertThat(again.status()).isEqualTo(1);
    assertThat(again.json().get("guilty")).hasSize(2).isEqualTo(first.get("guilty"));
    JsonNode recovery = again.json().at("/recoveries/0");
    assertThat(
            Stream.of(
                    "guiltyPower", "remainingPower", "quorum", "toleratedPower", "recoverablePower")
                .map(field -> recovery.get(field).asInt()))
        .containsExactly(60, 40, 27, 13, 26);
    assertThat(Files.readString(Path.of("../docs/blame.md")))
        .contains(Invocation.of("blame", EXAMPLE).out().split("\nVerified")[0]);
  }

  @Test
  void theHaltedExampleSaysWhoIsSilentAndWhatIsMissing() throws IOException {
    Path page = folder.resolve("halt.html");
    Invocation halt =
        Invocation.of("blame", "../examples/halted", "--report", page.toString(), "--json");

    assertThat(halt.status()).isZero();
    assertThat(halt.json().at("/voting/missingPower").asInt()).isEqualTo(37);
    assertThat(halt.json().at("/voting/silentPower").asInt()).isEqualTo(20);
    assertThat(page).content().contains("Who voted for what", "dogwood");
    assertThat(Files.readString(Path.of("../docs/blame.md")))
        .contains(Invocation.of("blame", "../examples/halted").out().split("\nVerified")[0]);
  }

  @Test
  void theEvidenceNeverReplacesAReply() throws IOException {
    Path reply = Files.copy(Path.of(EXAMPLE, "node-a/commit.json"), folder.resolve("commit.json"));
    assertThat(
            Invocation.of("blame", EXAMPLE, reply.toString(), "--evidence", reply.toString())
                .status())
        .isEqualTo(2);
    assertThat(reply).hasSameBinaryContentAs(Path.of(EXAMPLE, "node-a/commit.json"));
  }

  @Test
  void boundsTakesAValidatorsFile() throws IOException {
    assertThat(Invocation.of("bounds", EXAMPLE + "/node-a/validators.json", "--json").json())
        .isEqualTo(Invocation.of("bounds", "--stakes", "30,30,20,20", "--json").json());
  }

  // The encodings are checked against CometBFT's own only here.
  @Test
  @EnabledIfSystemProperty(named = SAMPLES, matches = ".+")
  void thePublicSamples() throws IOException {
    Path samples = Path.of(System.getProperty(SAMPLES));
    Map<String, List<Long>> powers =
        Map.of(
            "celestia-mocha-157001",
            List.of(366_764_603L, 367_767_574L),
            "celestia-mocha-10501",
            List.of(50_100_000L, 75_100_000L));
    for (Map.Entry<String, List<Long>> sample : powers.entrySet()) {
      Invocation valid =
          Invocation.of("blame", samples.resolve(sample.getKey()).toString(), "--json");
      JsonNode commit = valid.json().at("/commits/0");
      assertThat(valid.status()).isZero();
      assertThat(List.of(commit.get("signedPower").asLong(), commit.get("totalPower").asLong()))
          .isEqualTo(sample.getValue());
      assertThat(commit.get("nil").asInt()).isEqualTo(1);
    }
    Invocation fork = Invocation.of("blame", samples.resolve("fork-height-4").toString(), "--json");
    assertThat(fork.status()).isEqualTo(1);
    assertThat(fork.json().get("guilty"))
        .extracting(JsonNode::asText)
        .containsExactly(
            "6AE5C701F508EB5B63343858E068C5843F28105F", "81D85BE9567F7069A4760C663062E66660DADF34");
  }
}
