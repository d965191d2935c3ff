package dev.unfork.properties.internal.benchmark;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.unfork.properties.internal.benchmark.Benchmarks.Measure;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** How fast a trace is judged. */
final class JudgeSpeed {
  private static final int PARTIES = 4;
  private static final int TRANSACTIONS = 250_000;

  private JudgeSpeed() {}

  static List<Measure> againstTokenScan() {
    StringBuilder text =
        new StringBuilder(
            "{\"format\":1,\"protocol\":\"wrapper\",\"parties\":[\"p1\",\"p2\",\"p3\",\"p4\"],\"faulty\":[],\"deltaStar\":5,\"ell\":10}\n");
    for (int event = 0; event < PARTIES * TRANSACTIONS; event++) {
      text.append(
          "{\"time\":"
              + event / PARTIES
              + ",\"event\":\"finalized\",\"party\":\"p"
              + (event % PARTIES + 1)
              + "\",\"add\":[\"tx"
              + event / PARTIES
              + "\"]}\n");
    }
    byte[] trace = text.append("{\"event\":\"end\"}\n").toString().getBytes(StandardCharsets.UTF_8);
    double events = PARTIES * TRANSACTIONS;
    Benchmarks.Times times =
        Benchmarks.sideBySide(
            5,
            () -> Benchmarks.require(tokens(trace) > events, "tokens"),
            () ->
                Benchmarks.require(
                    TraceJudge.judge(
                                Protocols.traceFormats(),
                                Map.of("trace", new ByteArrayInputStream(trace)))
                            .events()
                        == events,
                    "every event to be read"));
    double scanned = events / times.baseline();
    double judged = events / times.ours();
    return List.of(
        new Measure(
            "`judge` against a bare token scan, events a second",
            Benchmarks.format("%,.0f", scanned),
            Benchmarks.format("%,.0f", judged),
            Benchmarks.format("%.2f", judged / scanned),
            "≥ 0.33",
            3 * judged >= scanned));
  }

  private static long tokens(byte[] trace) {
    try (JsonParser parser = new JsonFactory().createParser(new ByteArrayInputStream(trace))) {
      long count = 0;
      while (parser.nextToken() != null) {
        count++;
      }
      return count;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
