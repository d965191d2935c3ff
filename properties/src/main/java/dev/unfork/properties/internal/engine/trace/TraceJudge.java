package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.InputFile;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Judges a trace, from wherever it comes. */
public final class TraceJudge {
  private TraceJudge() {}

  /** Judges the streams, by their names, as one trace. It does not close them. */
  public static TraceReport judge(List<TraceFormat<?>> formats, Map<String, InputStream> sources) {
    return judge(formats, sources, Sketch.none(), List.of());
  }

  /** Judges the lines of a simulated run, of which the first is the header, and draws them. */
  public static TraceReport judge(
      TraceFormat<?> format, Iterator<? extends JsonNode> lines, Sketch sketch) {
    TraceSource source = new TraceSource(new Entries.InMemory(lines));
    return new TraceReader<>(format, List.of(source), source.header.orElseThrow(), sketch, true)
        .read(List.of());
  }

  /** Judges files and folders, and standard input for the name "-", and draws them. */
  public static TraceReport judge(List<TraceFormat<?>> formats, List<Path> paths, Sketch sketch) {
    Map<String, InputStream> sources = new LinkedHashMap<>();
    TracePaths found = TracePaths.of(paths);
    try {
      for (Path path : found.files()) {
        sources.put(
            TracePaths.name(path),
            TracePaths.STANDARD_INPUT.equals(path.toString()) ? System.in : InputFile.open(path));
      }
      return judge(formats, sources, sketch, found.notes());
    } finally {
      sources.values().stream().filter(stream -> stream != System.in).forEach(TraceJudge::close);
    }
  }

  private static TraceReport judge(
      List<TraceFormat<?>> formats,
      Map<String, InputStream> streams,
      Sketch sketch,
      List<String> notes) {
    List<TraceSource> sources = new ArrayList<>();
    streams.forEach((name, bytes) -> sources.add(new TraceSource(new EntryReader(name, bytes))));
    Entry header = Headers.agreed(sources, formats);
    return new TraceReader<>(Headers.formatOf(header, formats), sources, header, sketch, false)
        .read(notes);
  }

  private static void close(InputStream stream) {
    try {
      stream.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
