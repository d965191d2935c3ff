package dev.unfork.models.internal.corrections;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A correction that does not fit stops everything. */
class CorrectionsTest {
  private static final String VALUES = "tlc2.value.impl";

  static final class NoSuchMethod {
    @Patch(of = VALUES, in = "IntValue.missing")
    public static void correction() {}
  }

  static final class TwoMethods {
    @Patch(of = VALUES, in = "IntValue.takeExcept")
    public static void correction() {}
  }

  static final class NoSuchCall {
    @Patch(of = VALUES, in = "IntValue.equals", at = "call missing")
    public static void correction() {}
  }

  static final class NoSuchVariable {
    @Patch(of = VALUES, in = "IntValue.equals", with = "missing")
    public static void correction(Object missing) {}
  }

  @ParameterizedTest
  @ValueSource(
      classes = {NoSuchMethod.class, TwoMethods.class, NoSuchCall.class, NoSuchVariable.class})
  void aMisfitIsRefused(Class<?> correction) {
    assertThatThrownBy(() -> Corrections.patched(List.of(correction)))
        .hasMessageStartingWith(
            "TLC is not the one that Unfork corrects: tlc2/value/impl/IntValue");
  }
}
