package dev.unfork.models.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault of the bundled TLC, with our corrections and without them. */
class CorrectedTlcTest {
  private static final Duration PATIENT = Duration.ofMinutes(10);
  private static final Tlc CORRECTED = new Tlc(Optional.empty(), PATIENT);

  @TempDir private static Path folder;
  private static Tlc uncorrected;

  /** One more class makes it another build, which is run as it is. */
  @BeforeAll
  static void copyTlc() throws IOException {
    Path jar = Files.copy(TlcJar.bundled().file(), folder.resolve("other.jar"));
    try (FileSystem entries = FileSystems.newFileSystem(jar)) {
      Files.writeString(entries.getPath("tlc2/Unused.class"), "");
    }
    uncorrected = new Tlc(Optional.of(jar), PATIENT);
  }

  private static String resource(String name) throws IOException {
    try (InputStream bytes = CorrectedTlcTest.class.getResourceAsStream("/tlc/" + name)) {
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static TlcJob job(String module, String config) throws IOException {
    Map<String, String> files = new HashMap<>();
    for (String name : List.of(module, "Filter", "Limits", "Shared")) {
      files.put(name, resource(name + ".tla"));
    }
    return new TlcJob(module, files, config, Optional.empty(), true);
  }

  @Test
  void itIsTheBuildWhoseFaultsAreKnown() throws IOException {
    assertThat(TlcJar.buildIn(TlcJar.bundled().file())).isEqualTo("8043bb3566d66357448f1c4d");
    assertThat(TlcJar.of(uncorrected.jar()).corrections()).isEmpty();
    assertThat(uncorrected.isUncorrected()).isTrue();
    assertThat(CORRECTED.isUncorrected()).isFalse();
  }

  @Test
  void savedOutputsAndCheckpointsKnowTheCorrections() throws IOException {
    TlcJar bundled = TlcJar.bundled();
    TlcJar fewer = new TlcJar(bundled.file(), bundled.corrections().tailMap("tlc2"));
    assertThat(fewer.build()).isNotEqualTo(bundled.build());
  }

  @Test
  void values() throws IOException {
    TlcJob job = job("Values", "SPECIFICATION Spec CONSTANT Quoted = \"a\\\\b\"");
    assertThat(CORRECTED.run(job).errors()).isEmpty();
    Path copy = Files.copy(TlcJar.bundled().file(), folder.resolve("same.jar"));
    assertThat(new Tlc(Optional.of(copy), PATIENT).run(job).passed()).isTrue();

    List<String> lines = resource("Values.tla").lines().toList();
    assertThat(
            IntStream.rangeClosed(1, lines.size())
                .filter(line -> lines.get(line - 1).startsWith("ASSUME"))
                .mapToObj(line -> "ssumption line " + line + ","))
        .isNotEmpty()
        .allMatch(String.join("\n", uncorrected.run(job).errors())::contains);
  }

  @Test
  void steps() throws IOException {
    TlcJob job = job("Steps", "SPECIFICATION Spec CONSTANT N = 1 INVARIANT Reported");
    List<String> cases =
        resource("Steps.tla")
            .lines()
            .filter(line -> line.matches(".*case'? = .*"))
            .map(line -> line.split("\"")[1])
            .filter(name -> !"start".equals(name))
            .toList();
    assertThat(cases).hasSize(17);
    TlcOutput right = CORRECTED.run(job);
    assertThat(right.passed()).isTrue();
    assertThat(right.notReached(cases)).isEmpty();
    TlcOutput wrong = uncorrected.run(job);
    assertThat(wrong.passed()).isTrue();
    assertThat(wrong.notReached(cases)).isEqualTo(cases);
  }

  @Test
  void aLazySetBehindAViewSurvivesTheDisk() throws IOException {
    TlcJob job = job("Hidden", "SPECIFICATION Spec VIEW Shown INVARIANT Positive");
    assertThat(CORRECTED.run(job).refuted()).contains("Positive");
    assertThat(uncorrected.run(job).passed()).isTrue();
  }

  @Test
  void anInvariantThatIsConstantlyFalseIsViolated() throws IOException {
    TlcJob job = job("Misread", "SPECIFICATION Spec CONSTANT N = 1 INVARIANT Never");
    assertThat(CORRECTED.run(job).refuted()).contains("Never");
    assertThat(uncorrected.run(job).trouble()).contains("Never is equal to FALSE");
  }

  @Test
  void soIsAPropertyWhoseConjunctTlcTakesForAnInvariant() throws IOException {
    TlcJob job = job("Misread", "SPECIFICATION Spec CONSTANT N = 1 PROPERTY Both");
    assertThat(CORRECTED.run(job).otherFailure("Both")).contains("Both");
  }

  @ParameterizedTest
  @CsvSource({"Negated", "Constant"})
  void aTrueTemporalPropertyIsNotRefuted(String property) throws IOException {
    TlcJob job = job("Misread", "SPECIFICATION Spec CONSTANT N = 1 PROPERTY " + property);
    assertThat(CORRECTED.run(job).passed()).isTrue();
    assertThat(uncorrected.run(job).otherFailure(property)).contains(property);
  }

  @Test
  void aTemporalPropertySeesAnExcept() throws IOException {
    TlcJob job = job("Misread", "SPECIFICATION Spec CONSTANT N = 1 PROPERTY Excepted");
    assertThat(CORRECTED.run(job).otherFailure("Excepted")).contains("Excepted");
    assertThat(uncorrected.run(job).passed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INVARIANT Recursive                      | the operator argument at line
          INVARIANT Captured                       | the operator argument at line
          INVARIANT Replaced CONSTANT Big <- Zero  | unlike Big <- [Filter] Zero
          INVARIANT Assigned                       | y gets there through an argument
          INVARIANT Read                           | y gets there through an argument
          INVARIANT Text                           | the string "ab"
          INVARIANT Wrapped                        | a bag with 2^31
          PROPERTY Fair                            | a temporal formula with 2^31
          """)
  void whatCannotBeCorrectedGetsNoVerdict(String checked, String construct) throws IOException {
    TlcJob job = job("Misread", "SPECIFICATION Spec CONSTANT N = 1 " + checked);
    TlcOutput refused = CORRECTED.runAlone(job);
    assertThat(refused.passed()).isFalse();
    assertThat(refused.trouble()).contains(construct, "--tla2tools");
    // Only the optimising compiler gets through 2^32 empty cases in good time.
    boolean brief = !checked.contains("Fair");
    TlcJob same = new TlcJob(job.module(), job.files(), job.config(), job.sampling(), brief);
    assertThat(uncorrected.run(same).passed()).isTrue();
  }

  @Test
  void theirOrdinaryNeighboursAreChecked() throws IOException {
    String config = "SPECIFICATION Spec CONSTANT N = 1 Big <- [Filter] Zero INVARIANT Ordinary";
    assertThat(CORRECTED.run(job("Misread", config)).errors()).isEmpty();
  }
}
