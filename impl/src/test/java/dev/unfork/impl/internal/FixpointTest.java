package dev.unfork.impl.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

class FixpointTest {
  @Test
  void rulesThatMakeProgressRunToTheEnd() {
    assertThat(Fixpoint.<Integer>of(0, n -> Option.when(n < 100_000, n + 1))).isEqualTo(100_000);
  }

  @Test
  void ruleThatStaysDueFailsTheStep() {
    assertThatThrownBy(() -> Fixpoint.<Integer>of(0, n -> Option.some(Math.min(n + 1, 1000))))
        .hasMessage("a rule stays due and changes nothing");
  }
}
