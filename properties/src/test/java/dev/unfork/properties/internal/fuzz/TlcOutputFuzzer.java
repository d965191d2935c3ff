package dev.unfork.properties.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.models.internal.tlc.TlcOutputParser;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;

/**
 * A Jazzer target: any text is parsed without a throw, and passes only if it has TLC's word for it.
 */
public final class TlcOutputFuzzer {
  private TlcOutputFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    TlcOutput output = TlcOutputParser.parse(text, OptionalInt.of(0));
    assertThat(output.trouble()).isNotBlank();
    assertThat(!output.passed() || text.contains("@!@!@STARTMSG")).isTrue();
    for (TlaValue value : output.printed()) {
      assertThat(value.toString()).isNotEmpty();
    }
  }
}
