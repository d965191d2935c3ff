package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.Protocols;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.catalog.Variant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

  private static List<String> rows(String page, String header) {
    return page.lines()
        .dropWhile(line -> !line.startsWith("| " + header + " |"))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .toList();
  }

  private static String row(String name, String... cells) {
    return "| `" + name + "` | " + String.join(" | ", cells) + " |";
  }

  @Test
  void eachProtocolsTablesMatchItsCatalogue() throws IOException {
    for (Protocol<?> protocol : Protocols.all()) {
      String page = page("docs/" + protocol.id() + ".md");
      assertThat(rows(page, "property"))
          .isEqualTo(
              protocol.properties().stream()
                  .map(p -> row(p.name(), p.source(), p.claim(), p.assumption()))
                  .toList());
      assertThat(rows(page, "variant"))
          .isEqualTo(
              protocol.variants().stream()
                  .map(
                      v ->
                          row(
                              v.name(),
                              v.origin().toString(),
                              v.change(),
                              "`" + v.violates().name() + "`"))
                  .toList());
      assertThat(rows(page, "model"))
          .isEqualTo(
              protocol.specifications().stream()
                  .flatMap(spec -> spec.manifest().models().stream())
                  .map(
                      m ->
                          row(
                              m.name(),
                              m.profile().toString(),
                              String.format(
                                  Locale.ROOT,
                                  m.sampled() == null ? "%,d" : "%,d sampled",
                                  m.states()),
                              m.summary()))
                  .toList());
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
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      for (Path file :
          Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.filter(Files::isRegularFile))
              .toList()) {
        Files.readAllLines(file).stream()
            .filter(
                line ->
                    line.matches("\\./unfork (run|list|bounds|blame examples)\\b.*")
                        && !line.contains("--trace"))
            .forEach(commands::add);
      }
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
