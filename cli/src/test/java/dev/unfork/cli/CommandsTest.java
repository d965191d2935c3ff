package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands as a user or a script meets them. */
class CommandsTest {
  @TempDir private Path folder;

  @Test
  void theQuickModelsHold() throws IOException {
    Invocation check = Invocation.of("check", "wrapper", "gadget", "epoch", "repair", "--json");
    assertThat(check.status()).as(check.out()).isZero();
    assertThat(check.json().get("protocols")).hasSize(4);
  }

  @Test
  void aTlcThatCannotRunGivesNoVerdict() throws IOException {
    Path notTlc = Files.writeString(folder.resolve("not.jar"), "");
    Invocation check = Invocation.of("check", "wrapper", "--tla2tools", notTlc.toString());
    assertThat(check.status()).isEqualTo(3);
    assertThat(check.out()).contains("INCONCLUSIVE", "tlc2.TLC").doesNotContain("holds", "caught");
  }

  @Test
  void checkTellsAVariantsCounterexampleInProtocolSteps() {
    Invocation check = Invocation.of("check", "wrapper", "--variant", "guilty-genesis");
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.out())
        .contains(
            "begins recovery",
            "will insist on the genesis messages of p1 p2 p4",
            "VIOLATED RecoveryDeadline")
        .doesNotContain("|->");
  }

  @Test
  void fuzzSavesAFailureThatReplaysAndThatTheRepairWithstands() throws IOException {
    Path file = folder.resolve("new folder").resolve("it's.json");
    Invocation fuzz =
        Invocation.of(
            "fuzz", "wrapper", "--variant", "stale-reproposal", "--out", file.toString(), "--json");
    assertThat(fuzz.status()).isEqualTo(1);
    assertThat(fuzz.json().get("property").asText()).isEqualTo("RecoveryDeadline");
    assertThat(fuzz.json().get("replay").asText()).endsWith("new folder/it'\\''s.json'");

    Invocation replay = Invocation.of("run", file.toString(), "--json");
    assertThat(replay.status()).isEqualTo(1);
    assertThat(replay.json().get("steps")).isEqualTo(fuzz.json().get("steps"));
    assertThat(Invocation.of("run", file.toString(), "--repaired").status()).isZero();
  }

  @Test
  void aFailureThatCannotBeSavedIsStillAViolation() {
    Invocation fuzz =
        Invocation.of("fuzz", "wrapper", "--variant", "guilty-genesis", "--out", folder.toString());
    assertThat(fuzz.status()).isEqualTo(1);
    assertThat(fuzz.err()).contains("is a folder");
  }

  @Test
  void theShowcaseFitsAScreen() {
    Invocation run = Invocation.of("run", "wrapper");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("proven guilty", "Removed:", "Rolled back:", "against a bound of");
    assertThat(run.out().lines()).hasSizeLessThan(40).allMatch(line -> line.length() <= 120);
  }

  @Test
  void theGadgetsShowcaseTellsTheAttackTheFreezeAndTheRestart() {
    Invocation run = Invocation.of("run", "gadget");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsSubsequence(
            "holds 99% of the stake", "freezes", "restarts from [deposit pay-p8]", "HOLDS");
    assertThat(run.out().lines()).hasSizeLessThan(40);
  }

  @Test
  void aRunOutsideTheGuaranteeNeitherHoldsNorIsViolated() throws IOException {
    Invocation run = Invocation.of("run", "wrapper/theorem-6-3", "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("verdict").asText()).isEqualTo("inconclusive");
    assertThat(run.json().get("outsideGuarantee").asText()).contains("2/3");
  }

  @Test
  void boundsGivesFractionsAndWholeNumbers() throws IOException {
    assertThat(Invocation.of("bounds").out()).containsSubsequence("< 1/3", "< 5/9", "< 2/3");
    assertThat(
            Invocation.of("bounds", "-n", "9", "--json")
                .json()
                .findValuesAsText("consistencyFaults"))
        .containsExactly("2", "4", "5");
    JsonNode weighted =
        Invocation.of("bounds", "--stakes", "50,30,20", "--rho-c", "1/2", "--json").json();
    assertThat(weighted.findValuesAsText("consistencyFaults")).containsExactly("49", "74", "74");
    assertThat(weighted.findValuesAsText("livenessFaults")).containsExactly("24", "62", "74");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frobnicate                          | --help
          verify raft                         | choose from wrapper
          verify --profile fast               | --profile
          check --timeout 0                   | at least 1
          check --tla2tools nowhere.jar       | is not a file
          check wrapper --variant stale       | stale-reproposal
          fuzz                                | PROTOCOL
          fuzz wrapper --runs 0               | at least 1
          fuzz wrapper --threads 0            | from 1 to
          fuzz wrapper --shard 3/2            | 1 ≤ I ≤ N
          fuzz wrapper --for soon             | such as 90s
          check --serve 127.0.0.1:1           | goes with --variant
          work nowhere                        | is no HOST:PORT
          fuzz wrapper --seed x               | --seed
          run nowhere.json                    | unfork list
          run .                               | cannot be read
          run wrapper/one-fork --seed 1       | goes with a protocol
          judge nowhere.jsonl                 | no such file
          judge src/main/java                 | has no trace
          conform gadget -- no-such-program   | cannot start
          conform gadget                      | COMMAND
          vectors gadget                      | --out
          check --itf t.json                  | goes with --variant
          check wrapper --set Nn=3            | choose from N, Faulty
          check wrapper --set N=1)            | give a value such as
          check --set N=3                     | one protocol
          check gadget --model freezin        | did you mean 'freezing'
          check nowhere.cfg                   | no such file
          verify --junit .                    | is a folder
          run wrapper --report pom.xml/r.html | cannot be written
          judge pom.xml --report ./pom.xml    | another name
          judge t.jsonl --report pom.xml      | is no .html file
          run wrapper -n 3                    | from 4 to
          run wrapper --faulty 2              | needs -n
          run wrapper --weights 1,1,1,0       | a stake must be
          run wrapper/one-fork -n 5           | goes with a protocol
          fuzz epoch --delta 2                | means nothing for epoch
          fuzz repair --inner tendermit       | did you mean 'tendermint'
          bounds -n 0                         | at least 1
          bounds -n 3 --stakes 1,2            | not both
          bounds --rho-c 0.33                 | such as 1/3
          bounds --rho-c 1/0                  | denominator
          bounds --stakes 1,-2                | positive
          """)
  void aMistakeGetsOneLineAndStatusTwo(String args, String hint) {
    Invocation call = Invocation.of(args.split(" "));
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.out()).isEmpty();
    assertThat(call.err().lines()).singleElement().asString().contains(hint);
  }
}
