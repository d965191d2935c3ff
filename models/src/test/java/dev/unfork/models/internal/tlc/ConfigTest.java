package dev.unfork.models.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.io.internal.BadInput;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A verdict names what a configuration checks, so it must be read as TLC reads it. */
class ConfigTest {
  @Test
  void commentsNest() {
    Config config = new Config("INVARIANT Good (* (* slow *) Bad CHECK_DEADLOCK FALSE *) \\* Bad");

    assertThat(config.properties()).containsExactly("Good");
    assertThat(config.checksDeadlock()).isTrue();
  }

  @Test
  void anUnclosedCommentDoesNotReachIntoTheNextText() {
    assertThatThrownBy(() -> new Config("(* (* (* open")).isInstanceOf(BadInput.class);

    assertThat(new Config("(* (* a *) *) INVARIANT I").properties()).containsExactly("I");
  }

  @Test
  void aStringOpensNoComment() {
    Config config = new Config("CONSTANT Open = \"(*\" PROPERTY Live (* Δ ≤ 2 *)");

    assertThat(config.temporalProperties()).containsExactly("Live");
  }

  @Test
  void sectionsThatTlcIgnoresAreNotProperties() {
    assertThat(new Config("INVARIANT A TYPE_CONSTRAINT B INVARIANT C TYPE D").properties())
        .containsExactly("A", "C");
  }

  @Test
  void aValueOpensNoSection() {
    assertThat(new Config("CONSTANT A = INVARIANT B = {PROPERTY, INVARIANT} C = 1").properties())
        .isEmpty();
  }

  @Test
  void whatCannotBeReadIsRefusedWithItsPlace() {
    for (String rest : List.of("; Bad", "\u00a0Bad", "“Bad”", "(* Bad", "\"é\"", "\"Bad\nWorse")) {
      assertThatThrownBy(() -> new Config("INIT Init\r\nINVARIANT Good " + rest), rest)
          .isInstanceOf(BadInput.class)
          .hasMessageStartingWith("line 2, column 16:");
    }
  }

  @Test
  void aSectionIsRemovedInPlace() {
    Config config = new Config("(* 😀 *)\tINIT I\r\n\tVIEW\tV\rNEXT N\n\nVIEW W");

    assertThat(config.withoutSections("VIEW").text())
        .isEqualTo("(* 😀 *)\tINIT I\r\n\t    \t \rNEXT N\n\n      ");
  }
}
