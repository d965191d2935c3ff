package dev.unfork.models.internal.tla;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values survive the trip through TLA+ syntax, and text stays text. */
class TlaValueTest {
  @Provide
  Arbitrary<TlaValue> values() {
    Arbitrary<TlaValue> atoms =
        Arbitraries.oneOf(
            Arbitraries.integers().map(n -> TlaValue.of(n.longValue())),
            Arbitraries.of(
                TlaValue.of(true), TlaValue.of(false), TlaValue.of(""), TlaValue.of("a b")));
    return Arbitraries.recursive(
        () -> atoms,
        inner ->
            Arbitraries.oneOf(
                inner.list().ofMaxSize(3).map(items -> TlaValue.set(items, item -> item)),
                inner.list().ofMaxSize(3).map(items -> TlaValue.sequence(items, item -> item)),
                Combinators.combine(inner, inner)
                    .as((a, b) -> TlaValue.struct("x", a).with("y_2", b)),
                Combinators.combine(inner, inner).as((a, b) -> new TlaValue.Mapping(Map.of(a, b)))),
        0,
        4);
  }

  @Property(seed = "1", tries = 300)
  void aValueReadsBackFromItsSyntax(@ForAll("values") TlaValue value) {
    assertThat(TlaParser.value(value.toString())).isEqualTo(value);
  }

  @Property(seed = "1", tries = 300)
  void noTextCanLeaveItsString(@ForAll String text) {
    assertThat(TlaValue.of(text + "\"\n====\\ (*----").toString())
        .matches("\"[A-Za-z0-9 _.%-]*\"")
        .doesNotContain("--");
  }

  @Test
  void readsAStateAsTlcPrintsIt() {
    TlaValue state = TlaParser.state("/\\ b = ( 1 :> {} @@\n  3 :> 2..3 )\n/\\ a = <<-1>>\n");
    assertThat(state.get("a").asFunction()).isEqualTo(Map.of(TlaValue.of(1), TlaValue.of(-1)));
    assertThat(state.get("b").asFunction().get(TlaValue.of(3)))
        .isEqualTo(TlaParser.value("{3, 2}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "{1,", "<<1 2>>", "\"open", "[a |-> ]", "1 1", "99999999999", "0..2000000000"})
  void refusesWhatIsNoValue(String text) {
    assertThatThrownBy(() -> TlaParser.value(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void refusesEndlessNesting() {
    assertThatThrownBy(() -> TlaParser.value("{".repeat(100_000))).hasMessageContaining("nested");
  }
}
