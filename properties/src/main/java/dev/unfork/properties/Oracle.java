package dev.unfork.properties;

import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Judges traces in the format of docs/formats.md. */
public final class Oracle {
  private Oracle() {}

  /**
   * Judges one file, or one for each party.
   *
   * @throws IllegalArgumentException with the file, the line and the cause, if they cannot be read
   */
  public static Judgement judge(List<Path> files) {
    return Judgements.of(TraceJudge.judge(Protocols.traceFormats(), files, Sketch.none()));
  }

  /**
   * Judges a stream, and leaves it open.
   *
   * @throws IllegalArgumentException with the line and the cause, if it cannot be read
   */
  public static Judgement judge(InputStream trace) {
    return Judgements.of(TraceJudge.judge(Protocols.traceFormats(), Map.of("trace", trace)));
  }
}
