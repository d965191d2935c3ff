package dev.unfork.properties.internal.mutation;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** PIT takes too long for CI, so this tries the steps of its set-up that new code can break. */
class SetUpTest {
  @Test
  void everyPackageOfTheReferenceIsInAPart() {
    assertThatCode(() -> Part.requireAllCovered(Path.of("../impl/src/main/java")))
        .doesNotThrowAnyException();
  }

  @Test
  void everyClassThatAMutantCouldSpoilCanBeInitialised() {
    assertThatCode(Checks::initialiseClasses).doesNotThrowAnyException();
  }
}
