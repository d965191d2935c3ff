package dev.unfork.properties.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.unfork.properties.internal.protocols.Protocols;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a user fixes, a generator gives a plan for every seed or refuses the options. */
class ParameterOverridesTest {
  @ParameterizedTest
  @ValueSource(strings = {"wrapper", "gadget", "epoch", "repair"})
  void anyNumberOfFaultyGivesPlans(String id) {
    for (int parties = 4; parties <= 8; parties++) {
      for (int faulty = 0; faulty < parties; faulty++) {
        ParameterOverrides fixed =
            new ParameterOverrides(
                Optional.of(parties),
                Optional.of(faulty),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Optional.empty());
        assertThatCode(
                () ->
                    LongStream.rangeClosed(1, 100)
                        .forEach(seed -> Protocols.named(id).simulation().generate(seed, fixed)))
            .as("%s %s", id, fixed)
            .doesNotThrowAnyException();
      }
    }
  }
}
