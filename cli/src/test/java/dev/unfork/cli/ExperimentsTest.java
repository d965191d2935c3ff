package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** What a user does to try parameters, constants and models of their own. */
class ExperimentsTest {
  private static final String COUNTER =
      """
      ---- MODULE Counter ----
      EXTENDS Naturals, TLC
      CONSTANT Top, Name
      VARIABLE x, who
      Init == x = 0 /\\ who = Name
      Next == x < Top /\\ x' = x + 1 /\\ UNCHANGED who
      Small == x < 3
      Positive == x > 0
      \\* Only a comment may say "é".
      Spec == Init /\\ [][Next]_<<x, who>> /\\ WF_x(Next)
      Ends == <>(x = Top)
      Never == <>(x = 99)
      Alike == Permutations({Name})
      ====
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run wrapper -n 9 --faulty 5 --delta 3 --inner scripted      | 9 processes, ρ_C = 1/3, Δ* = 3 | with 5 of a stake of 9
      run wrapper --weights 4,3,2,1 --signatures ed25519 --seed 3 | 4 processes                    | of a stake of 10
      run gadget --weights 5,1,1 --delta 4 --inner tendermint     | Tendermint, Δ = 4              | stakes 5 1 1
      run epoch -n 7 --faulty 0                                   | 7 parties                      | faulty: none
      run repair -n 6 --faulty 3 --inner hotstuff --delta 2       | 6 replicas                     | HotStuff
      run median -n 300                                           | 300 servers                    | HOLDS
      """)
  void theParametersAreTheRuns(String command, String one, String other) {
    Invocation run = Invocation.of(command.split(" "));

    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains(one, other);
  }

  @Test
  void aCampaignHoldsOnlyWithinTheGuarantee() {
    assertThat(
            Invocation.of("fuzz", "wrapper", "-n", "6", "--faulty", "1", "--runs", "30").status())
        .isZero();
    assertThat(Invocation.of("fuzz", "gadget", "-n", "5", "--faulty", "2", "--runs", "30").status())
        .isZero();

    Invocation past =
        Invocation.of(
            "fuzz", "wrapper", "-n", "6", "--faulty", "4", "--inner", "scripted", "--runs", "3");
    assertThat(past.status()).isEqualTo(3);
    assertThat(past.out()).contains("-n 6 --faulty 4 --inner scripted", "outside the guarantee");
  }

  @Test
  void otherConstantsGiveAnotherModel() throws IOException {
    JsonNode larger =
        Invocation.of(
                "check",
                "gadget",
                "--model",
                "freezing",
                "--set",
                "Delta=2",
                "--set",
                "Genesis=<<>>",
                "--json")
            .json();
    assertThat(larger.get("verdict").asText()).isEqualTo("holds");
    assertThat(larger.get("states").asInt())
        .isGreaterThan(
            (int)
                Protocols.named("gadget")
                    .specifications()
                    .get(0)
                    .manifest()
                    .models()
                    .get(0)
                    .states());
  }

  @Test
  void theTutorialsModelExtendsOursAndIsToldInItsWords() throws IOException {
    Invocation check = Invocation.of("check", "../examples/tla/HastyClient.cfg");

    assertThat(check.status()).isEqualTo(1);
    assertThat(Files.readString(Path.of("../docs/experiments.md")))
        .contains(check.out().replace("../", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      INVARIANT Small CHECK_DEADLOCK FALSE | Top=2 | 0 | HOLDS in all 3 states: Small
      INVARIANT Small                      | Top=5 | 1 | x = 3
      INVARIANT Small                      | Top=1 | 1 | VIOLATED Deadlock
      INVARIANT Positive                   | Top=1 | 1 | VIOLATED Positive
      CHECK_DEADLOCK FALSE                 | Top=1 | 3 | no INVARIANT
      INVARIANT Absent                     | Top=1 | 3 | Absent
      INVARIANT Small CONSTANT Top = 2     | Top=5 | 1 | x = 3
      INVARIANT Small CONSTANT Name alice  | Top=1 | 3 | error in the configuration file at line
      """)
  void aModelOfOnesOwnGetsItsVerdict(String checks, String setting, int status, String said)
      throws IOException {
    Path config =
        counterWith(
            "INIT Init NEXT Next \\* INVARIANT Small\nCONSTANTS Top = 9 Name = alice\n" + checks);

    Invocation check =
        Invocation.of(
            "check",
            config.toString(),
            "--set",
            setting,
            "--report",
            folder.resolve("r.html").toString());

    assertThat(check.status()).as(check.out() + check.err()).isEqualTo(status);
    assertThat(check.out()).contains(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PROPERTY Ends                   | 0 | HOLDS
      PROPERTY Never                  | 1 | VIOLATED Never
      PROPERTY Never CONSTRAINT Small | 3 | a constraint can hide
      PROPERTY Ends SYMMETRY Alike    | 3 | a SYMMETRY can hide
      """)
  void livenessHoldsOnlyWhereTlcCouldRefuteIt(String checks, int status, String said)
      throws IOException {
    Path config =
        counterWith(
            "SPECIFICATION Spec CONSTANTS Top = 5 Name = alice CHECK_DEADLOCK FALSE " + checks);

    Invocation check = Invocation.of("check", config.toString());

    assertThat(check.status()).as(check.out() + check.err()).isEqualTo(status);
    assertThat(check.out()).contains(said);
  }

  @Test
  void aStringThatTlcCouldTakeForAnotherIsRefused() throws IOException {
    Path config = counterWith("INIT Init NEXT Next CONSTANTS Top = 2 Name = alice");
    Invocation set = Invocation.of("check", config.toString(), "--set", "Name=\"a/b\"");
    assertThat(set.status()).as(set.out()).isEqualTo(2);
    assertThat(set.err()).contains("--set Name: a string may have only");

    for (Charset encoding : List.of(StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1)) {
      Files.writeString(
          folder.resolve("Counter.tla"), COUNTER.replace("who = Name", "who = \"é\""), encoding);
      Invocation check = Invocation.of("check", config.toString());
      assertThat(check.status()).as(check.out()).isEqualTo(2);
      assertThat(check.err())
          .contains("Counter.tla: line 5, column 24: write this string in ASCII");
    }
  }

  @Test
  void whatTlcWouldSilentlySkipIsRefused() throws IOException {
    Path config =
        counterWith(
            "INIT Init NEXT Next CONSTANTS Top = 2 Name = alice CHECK_DEADLOCK FALSE\nINVARIANT Small; Positive");

    Invocation check = Invocation.of("check", config.toString());

    assertThat(check.status()).as(check.out()).isEqualTo(2);
    assertThat(check.err()).contains("Counter.cfg: line 2, column 16");
  }

  @Test
  void eachCommandHasHelpWithExamplesThatParseAndIsCompleted() {
    CommandLine root = Main.commandLine();
    String completion = Invocation.of("completion").out();

    assertThat(Invocation.of("--version").out()).matches("unfork \\d+\\.\\d+\\.\\d+\\S*\\s+");
    assertThat(completion).contains("stale-reproposal", "median", "--report");
    for (String name : root.getSubcommands().keySet()) {
      List<String> examples =
          Invocation.of(name, "--help")
              .out()
              .lines()
              .filter(line -> line.matches("  (source <\\()?unfork " + name + "\\b.*"))
              .toList();
      assertThat(examples).as(name).isNotEmpty();
      examples.forEach(
          example ->
              Main.commandLine().parseArgs(example.replaceAll(".*unfork |\\)$", "").split(" ")));
      assertThat(completion).contains("_picocli_unfork_" + name);
    }
  }

  private Path counterWith(String config) throws IOException {
    Files.writeString(folder.resolve("Counter.tla"), COUNTER);
    return Files.writeString(folder.resolve("Counter.cfg"), config);
  }
}
