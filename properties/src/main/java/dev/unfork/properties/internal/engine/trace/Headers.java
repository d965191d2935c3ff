package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the header that the correct parties' files agree on. */
final class Headers {
  private Headers() {}

  /** A faulty party's own file may say anything, also of who is faulty. */
  static Entry agreed(List<TraceSource> sources, List<TraceFormat<?>> formats) {
    List<Entry> all = sources.stream().flatMap(source -> source.header.stream()).toList();
    if (all.isEmpty()) {
      throw missing(sources);
    }
    List<Entry> believable = all.stream().filter(header -> !isFaulty(header, header)).toList();
    // One of each kind is enough to try.
    Map<JsonNode, Entry> candidates = new LinkedHashMap<>();
    (believable.isEmpty() ? all : believable)
        .forEach(header -> candidates.putIfAbsent(header.json().path("faulty"), header));
    List<Entry> unopposed =
        candidates.values().stream()
            .filter(
                own ->
                    all.stream()
                        .allMatch(other -> isFaulty(other, own) || same("faulty", own, other)))
            .toList();
    Entry first = unopposed.isEmpty() ? candidates.values().iterator().next() : unopposed.get(0);
    List<String> shared = new ArrayList<>(List.of("format", "protocol", "parties"));
    formatOf(first, formats).allHeaderFields().forEach(field -> shared.add(field.name()));
    // If two files each call the other faulty, neither can be believed.
    Stream.concat(all.stream().filter(other -> !isFaulty(other, first)), unopposed.stream())
        .forEach(
            other -> {
              for (String field : shared) {
                if (!same(field, first, other)) {
                  throw other.mistake("\"" + field + "\" differs from that of " + first.place());
                }
              }
            });
    return first;
  }

  /** Notes on the files that are left out as faulty and deny it. One wrong header can do that. */
  static List<String> dissent(List<TraceSource> sources, Entry agreed) {
    return sources.stream()
        .flatMap(source -> source.header.stream())
        .filter(own -> isFaulty(own, agreed) && !isFaulty(own, own))
        .map(
            own ->
                Text.format(
                    "the file of %s is skipped, since %s calls it faulty, though %s does not",
                    Entry.quoted(own.json().path("self").asText()), agreed.place(), own.place()))
        .toList();
  }

  static TraceFormat<?> formatOf(Entry header, List<TraceFormat<?>> formats) {
    if (header.number("format", 1, Integer.MAX_VALUE) != TraceFormat.VERSION) {
      throw header.mistake(
          Text.format(
              "format %s is unknown; this release reads format %s",
              header.text("format"), TraceFormat.VERSION));
    }
    header.require("protocol");
    List<String> ids = formats.stream().<String>map(TraceFormat::protocol).toList();
    return formats.get(ids.indexOf(header.choice("protocol", ids)));
  }

  /**
   * Whether a header is that of a party's own file, and the other header calls that party faulty.
   */
  static boolean isFaulty(Entry header, Entry by) {
    return header.has("self")
        && by.json()
            .path("faulty")
            .valueStream()
            .anyMatch(name -> name.asText().equals(header.json().path("self").asText()));
  }

  // As in any line, null counts as absent, and a number may be a string.
  private static boolean same(String field, Entry one, Entry other) {
    if (!one.json().hasNonNull(field)) {
      return !other.json().hasNonNull(field);
    }
    return one.json()
        .path(field)
        .equals((a, b) -> sameValue(a, b) ? 0 : 1, other.json().path(field));
  }

  private static boolean sameValue(JsonNode one, JsonNode other) {
    if (one.isNumber() && other.isNumber()) {
      return one.decimalValue().compareTo(other.decimalValue()) == 0;
    }
    return one.isNumber() || other.isNumber()
        ? one.asText().equals(other.asText())
        : one.equals(other);
  }

  private static BadInput missing(List<TraceSource> sources) {
    String names = sources.stream().map(TraceSource::name).collect(Collectors.joining(", "));
    return sources.stream()
        .flatMap(source -> source.firstLines().stream())
        .filter(line -> line.json().isObject())
        .findFirst()
        .map(
            line ->
                line.mistake("the first line must be the header, with \"format\" and \"protocol\""))
        .orElseGet(
            () ->
                new BadInput(names + ":1: there is no whole line; a trace starts with its header"));
  }
}
