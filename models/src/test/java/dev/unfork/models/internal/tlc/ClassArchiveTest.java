package dev.unfork.models.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

/** Without the archive TLC only starts more slowly, so no other test would miss it. */
class ClassArchiveTest {
  @Test
  void aJdkThatSharesClassesMakesOne() {
    assumeTrue(String.valueOf(System.getProperty("java.vm.info")).contains("sharing"));

    assertThat(ClassArchive.make()).singleElement().asString().endsWith("tlc.jsa");
  }
}
