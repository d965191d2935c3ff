package dev.unfork.properties.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import dev.unfork.properties.internal.engine.trace.TraceWording;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.ByteArrayInputStream;
import java.util.Map;

/** A Jazzer target: any bytes get a judgement or a clear refusal, and only a whole trace holds. */
public final class TraceFuzzer {
  private TraceFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      TraceReport report =
          TraceJudge.judge(
              Protocols.traceFormats(), Map.of("trace", new ByteArrayInputStream(bytes)));
      assertThat(TraceWording.lines(report)).isNotEmpty();
      assertThat(report.verdict() != Verdict.HOLDS || report.events() > 0).isTrue();
    } catch (BadInput refusal) {
      assertThat(refusal.getMessage()).matches("(?s)trace:[1-9][0-9]*( \\(entry [0-9]+\\))?: .+");
    }
  }
}
