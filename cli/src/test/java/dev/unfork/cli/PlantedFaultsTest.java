package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fuzz} against wrong edits of the reference that its adversaries were not written for. */
class PlantedFaultsTest {
  @TempDir private Path folder;

  @Test
  void eachFaultStillFitsItsFile() throws IOException {
    for (PlantedFault fault : PlantedFault.all()) {
      assertThat(fault.source()).as(fault.name()).containsOnlyOnce(fault.old());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tendermint-commit-precommits-unverified, Authenticity",
    "synchotstuff-non-leader-proposal, Justification",
    "agreement-proposal-not-validated, ValidDecision",
    // A party throws in some of the smaller runs that the shrinker tries.
    "epoch-evidence-of-other-question, Validity"
  })
  void aFaultIsFoundAndItsRunShowsNothingUnderTheRightRules(String name, String property)
      throws IOException, InterruptedException {
    PlantedFault fault =
        PlantedFault.all().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    String saved = folder.resolve("failure.json").toString();
    fault.plant(folder);

    JsonNode found =
        PlantedFault.call(folder, "fuzz", fault.protocol(), "--runs", "3000", "--out", saved);

    assertThat(found.path("property").asText()).isEqualTo(property);
    assertThat(PlantedFault.call(folder, "run", saved).path("property").asText())
        .isEqualTo(property);
    assertThat(Invocation.of("run", saved).status()).isNotEqualTo(1);
  }

  /** A measurement, for the faults whose names match the property's pattern. */
  @Test
  @EnabledIfSystemProperty(named = "unfork.faults", matches = ".+")
  void nineInTenAreFoundInTheirTime() throws IOException, InterruptedException {
    List<PlantedFault> faults =
        PlantedFault.all().stream()
            .filter(fault -> fault.name().matches(System.getProperty("unfork.faults")))
            .toList();
    int found = 0;
    for (PlantedFault fault : faults) {
      Path own = Files.createDirectory(folder.resolve(fault.name()));
      fault.plant(own);
      long start = System.nanoTime();
      JsonNode answer = PlantedFault.call(own, "fuzz", fault.protocol(), "--for", "45s");
      boolean isFound = "violated".equals(answer.path("verdict").asText());
      found += isFound ? 1 : 0;
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %s runs | %.0f s |%n",
          fault.name(),
          isFound ? answer.path("property").asText() : "NOT FOUND",
          answer.path("runs"),
          (System.nanoTime() - start) / 1e9);
    }
    assertThat(10 * found)
        .as("%d of %d are found", found, faults.size())
        .isGreaterThan(9 * faults.size());
  }
}
