package dev.unfork.properties.internal.engine.trace;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes and judges traces in memory. */
public final class Traces {
  private Traces() {}

  static String showcase(Protocol<?> protocol) {
    return ScenarioReader.stored(protocol, protocol.scenarios().get(0)).trace();
  }

  static TraceReport judge(byte[] bytes) {
    return TraceJudge.judge(Protocols.traceFormats(), Map.of("t", new ByteArrayInputStream(bytes)));
  }

  /** The files are named a, b and so on. */
  static TraceReport judge(String... files) {
    Map<String, InputStream> sources = new LinkedHashMap<>();
    for (String file : files) {
      sources.put(
          Character.toString('a' + sources.size()),
          new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)));
    }
    return TraceJudge.judge(Protocols.traceFormats(), sources);
  }

  static List<Finding.Status> statuses(RunResult result) {
    return result.findings().stream().map(Finding::status).toList();
  }

  /** What the judge says of one property of a trace. */
  public static Finding.Status status(Property property, byte[] trace) {
    return finding(judge(trace), property.name()).status();
  }

  static Finding finding(TraceReport report, String property) {
    return report.result().findings().stream()
        .filter(f -> f.property().name().equals(property))
        .findFirst()
        .orElseThrow();
  }
}
