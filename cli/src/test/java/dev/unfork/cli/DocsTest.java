package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The docs say what the code does. */
class DocsTest {
  private static final Path ROOT = Path.of("..");

  private static String page(String name) throws IOException {
    return Files.readString(ROOT.resolve(name)).replace("\\*", "*");
  }

  @Test
  void theTablesAreThoseOfTheCatalogue() throws IOException {
    for (Map.Entry<String, Map<String, List<String>>> tables : DocTables.all().entrySet()) {
      Path file = ROOT.resolve(tables.getKey());
      Golden.assertHolds(file, DocTables.fill(Files.readString(file), tables.getValue()));
    }
  }

  @Test
  void theReadmeShowsRealOutput() throws IOException {
    String shown = page("README.md").split("```text\n")[1].split("```")[0];

    assertThat(Invocation.of("run", "wrapper").out().lines())
        .containsSubsequence(
            shown.lines().filter(line -> !line.isBlank() && !"  …".equals(line)).toList());
  }

  @Test
  void eachLinkLeadsSomewhere() throws IOException {
    for (Path file : pages()) {
      for (MatchResult link :
          Pattern.compile("]\\(([^):#]*)(?:#([^)]*))?\\)")
              .matcher(Files.readString(file))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
        assertThat(target).as(file + " " + link.group()).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.toLowerCase(Locale.ROOT)
                                  .replaceAll("^#+ |[^\\p{L}\\d -]", "")
                                  .replace(' ', '-')))
              .as(file.toString())
              .contains(link.group(2));
        }
      }
    }
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md").map(ROOT::resolve),
              docs.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  @Test
  void everyFaultOfAPrintedTextIsAFinding() throws IOException {
    String findings = page("docs/findings.md");
    assertThat(Protocols.all().stream().flatMap(protocol -> protocol.variants().stream()))
        .filteredOn(variant -> variant.origin() != Variant.Origin.WEAKENED)
        .isNotEmpty()
        .allSatisfy(variant -> assertThat(findings).contains(variant.name()));
  }

  // The commands that start TLC or a search, or that write files, have tests of their own.
  @Test
  void theQuickCommandsWorkAsWritten() throws IOException {
    List<String> commands = new ArrayList<>();
    for (Path file : pages()) {
      Files.readAllLines(file).stream()
          .filter(
              line ->
                  line.matches("\\./unfork (run|list|bounds|blame examples)\\b.*")
                      && !line.matches(".*(--trace|--report|unfork-failures).*"))
          .forEach(commands::add);
    }
    assertThat(commands)
        .isNotEmpty()
        .allSatisfy(
            command ->
                assertThat(
                        Invocation.of(
                                command
                                    .replaceAll("^\\./unfork | *#.*", "")
                                    .replace("examples/", "../examples/")
                                    .split(" "))
                            .err())
                    .as(command)
                    .isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 'go on from []', 'restarts from [a]'",
    "2, freezes, 'restarts from [a]'",
    "3, 'Part 2', 'enters epoch 1'",
    "4, 'convicts p3 p4', 'strongly commits'",
    "5, 'no log is left', 'reset to a checkpoint'"
  })
  void theExampleScenariosRun(int number, String attack, String recovery, @TempDir Path folder)
      throws IOException {
    String example = page("docs/scenarios.md").split("```json")[number].split("```")[0];
    Invocation run =
        Invocation.of("run", Files.writeString(folder.resolve("example.json"), example).toString());
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains(attack, recovery);
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/formats.md", "docs/oracle.md"})
  void theExampleTracesHold(String name, @TempDir Path folder) throws IOException {
    String example = page(name).split("```json")[1].split("```")[0];
    Invocation judge =
        Invocation.of("judge", Files.writeString(folder.resolve("t.jsonl"), example).toString());
    assertThat(judge.status()).as(judge.out() + judge.err()).isZero();
  }
}
