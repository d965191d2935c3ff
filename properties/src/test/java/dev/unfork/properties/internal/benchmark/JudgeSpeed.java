package dev.unfork.properties.internal.benchmark;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.unfork.properties.internal.benchmark.Benchmarks.Measure;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How fast a trace is judged. */
final class JudgeSpeed {
  private static final int PARTIES = 4;
  private static final int TRANSACTIONS = 250_000;

  private static final int EVENTS = 216_000;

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

  /** Traces on which a careless judge takes quadratic time. */
  static List<Measure> growth() {
    String repair = "'protocol':'repair','mostFaulty':1";
    return List.of(
        growth(
            "`repair` with rising markers",
            repair,
            k -> List.of("'voted','party':'p1','add':['b" + k + "'],'marker':" + k)),
        growth(
            "`repair` with a `settled` line after each transaction",
            repair,
            k -> settledOn("t" + k)),
        growth(
            "`repair` with a long chain of preferences",
            repair,
            k ->
                List.of(
                    "'preferred','party':'p1','log':['b" + (k + 1) + "'],'over':['b" + k + "']")),
        growth("`repair` with names of one hash code", repair, k -> settledOn(colliding(k))),
        growth(
            "`epoch` with such names",
            "'protocol':'epoch','window':1,'buffer':1,'threshold':1",
            k -> ofAll("'delivered','transaction':'" + colliding(k) + "'")),
        growth(
            "`ledger` with such names",
            "'protocol':'ledger','deadline':9",
            k -> finalizedByAll(colliding(k))));
  }

  private static String colliding(int number) {
    return Integer.toBinaryString(1 << 20 | number).replace("0", "Aa").replace("1", "BB");
  }

  private static List<String> ofAll(String event) {
    return IntStream.rangeClosed(1, PARTIES)
        .mapToObj(party -> event + ",'party':'p" + party + "'")
        .toList();
  }

  private static List<String> finalizedByAll(String transaction) {
    return Stream.concat(
            Stream.of("'submitted','party':'p1','transaction':'" + transaction + "'"),
            ofAll("'finalized','add':['" + transaction + "']").stream())
        .toList();
  }

  private static List<String> settledOn(String transaction) {
    return Stream.of(
            finalizedByAll(transaction),
            ofAll("'strongly-finalized','add':['" + transaction + "']"),
            List.of("'settled'"))
        .flatMap(List::stream)
        .toList();
  }

  private static Measure growth(String what, String header, IntFunction<List<String>> events) {
    Benchmarks.Times times =
        Benchmarks.sideBySide(
            3, judging(header, events, EVENTS), judging(header, events, 4 * EVENTS));
    double ratio = times.ours() / times.baseline();
    return new Measure(
        Benchmarks.format("`judge`, %s: %,d events against four times as many", what, EVENTS),
        Benchmarks.format("%.2f s", times.baseline()),
        Benchmarks.format("%.2f s", times.ours()),
        Benchmarks.format("%.1f", ratio),
        "≤ 8, where quadratic is 16",
        ratio <= 8);
  }

  private static Runnable judging(String header, IntFunction<List<String>> events, int count) {
    StringBuilder text =
        new StringBuilder(
            "{'format':1,'parties':['p1','p2','p3','p4'],'faulty':[]," + header + "}\n");
    for (int time = 0; time < count / events.apply(0).size(); time++) {
      for (String event : events.apply(time)) {
        text.append("{'time':" + time + ",'event':" + event + "}\n");
      }
    }
    byte[] trace = (text + "{'event':'end'}").replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    return () -> {
      TraceReport report =
          TraceJudge.judge(
              Protocols.traceFormats(), Map.of("trace", new ByteArrayInputStream(trace)));
      Benchmarks.require(
          report.events() == count && report.result().violations().isEmpty(),
          "every event to be read, and right");
    };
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
