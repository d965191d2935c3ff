package dev.unfork.properties.internal.engine.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.protocols.Protocols;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What becomes of a check that throws. */
class VerificationTest {
  @Test
  void aCrashIsAnInconclusiveRowAndEveryTableIsKept() {
    Tlc crashing = new Tlc(null, Duration.ZERO);
    List<Verification<?>> all =
        List.of(
            new Verification<>(Protocols.named("wrapper"), Profile.QUICK, crashing, true),
            new Verification<>(Protocols.named("median"), Profile.QUICK, crashing, true));
    List<Verification.Report> reports = Verification.run(all, 2, total -> {}, () -> {});
    assertThat(reports)
        .extracting(Verification.Report::verdict)
        .containsExactly(Verdict.INCONCLUSIVE, Verdict.INCONCLUSIVE);
    assertThat(reports.get(0).rows())
        .filteredOn(row -> row.note().contains("threw java.lang.NullPointerException"))
        .extracting(row -> row.kind() + " " + row.name())
        .contains("model sudden-fork", "variant unchecked-qc");
  }

  @Test
  void aMistakeOfTheUsersIsNoRow() {
    Supplier<Row> refusing =
        () -> {
          throw new BadInput("no such file");
        };
    assertThatThrownBy(new Verification.Task(Row.Kind.MODEL, "m", 1, refusing)::run)
        .isInstanceOf(BadInput.class);
  }
}
