package dev.unfork.properties.internal.engine.trace;

import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.NearMisses;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The events and fields that a trace may have. It refuses near misses of them, and counts other
 * events.
 */
final class Vocabulary {
  static final String END = "end";
  static final String CRASHED = "crashed";
  static final String RESUMED = "resumed";

  private static final List<String> IN_EVERY_LINE = List.of("time", "event", "party");
  private static final List<String> OF_A_LOG = List.of("log", "keep", "add");
  static final List<String> OF_A_LOGGER = List.of("msg", "message", "level");
  private static final int MOST_REMEMBERED = 1_000;
  private static final int MOST_NAMED = 8;

  /**
   * An event.
   *
   * @param row in the protocol's table; the engine's own events lie outside it
   * @param personal whether it must name a party
   * @param harmless fields that are like none of its own
   * @param plain keys of lines that have only such fields and its own
   */
  record Kind(
      String name,
      int row,
      Role role,
      boolean personal,
      Set<String> fields,
      Set<String> harmless,
      Set<FewFields.Keys> plain) {
    Kind(String name, int row, Role role, boolean personal) {
      this(
          name,
          row,
          role,
          personal,
          new LinkedHashSet<>(IN_EVERY_LINE),
          new HashSet<>(),
          Collections.newSetFromMap(new IdentityHashMap<>()));
    }
  }

  final Kind end = new Kind(END, Integer.MAX_VALUE, Role.CLOSING, false);
  final Kind crashed = new Kind(CRASHED, Integer.MAX_VALUE, Role.INPUT, true);
  final Kind resumed = new Kind(RESUMED, -1, Role.INPUT, true);

  private final TraceFormat<?> format;
  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private final Set<String> ignored;
  private final boolean checksFields;
  private final Map<String, Long> unknown = new LinkedHashMap<>();
  private long skipped;

  Vocabulary(TraceFormat<?> format, Collection<String> ignored, boolean checksFields) {
    this.format = format;
    this.ignored = new HashSet<>(ignored);
    this.checksFields = checksFields;
    for (int row = 0; row < format.events().size(); row++) {
      EventType<?> event = format.events().get(row);
      kinds.putIfAbsent(
          event.name(),
          new Kind(event.name(), row, event.role(), event.fields().contains(Fields.PARTY)));
      if (checksFields) {
        Objects.requireNonNullElse(kinds.get(event.name()), end)
            .fields
            .addAll(names(event.fields()).toList());
      }
    }
    for (Kind own : List.of(crashed, resumed, end)) {
      kinds.putIfAbsent(own.name, own);
    }
  }

  /** The event of a line; null if the line is not the judge's. */
  @Nullable Kind kindOf(Entry line) {
    if (!line.has("event")) {
      checkFields(line, Set.of("event"), new HashSet<>());
      if (OF_A_LOGGER.stream().anyMatch(line::has)
          && Stream.of("log", "add", "keep", "transaction").noneMatch(line::has)) {
        skipped++;
        return null;
      }
    }
    String name = line.text("event");
    Kind kind = kinds.get(name);
    if (kind == null) {
      skip(line, name);
    } else if (checksFields) {
      FewFields.Keys keys = line.json() instanceof FewFields.Node node ? node.keys() : null;
      if (keys == null || !kind.plain.contains(keys)) {
        checkFields(line, kind.fields, kind.harmless);
        if (keys != null
            && kind.plain.size() < MOST_REMEMBERED
            && keys.stream()
                .allMatch(key -> kind.fields.contains(key) || kind.harmless.contains(key))) {
          kind.plain.add(keys);
        }
      }
    }
    return kind;
  }

  /** Whether an event has this name. */
  boolean knows(String event) {
    return kinds.containsKey(event);
  }

  void checkHeader(Entry header) {
    Stream<String> own = Stream.of("format", "protocol", "parties", "self");
    Set<String> known =
        Stream.concat(own, names(format.allHeaderFields()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    checkFields(header, known, new HashSet<>());
  }

  /** What was skipped, with so many lines of text. */
  List<String> notes(long text) {
    List<String> notes = new ArrayList<>();
    if (!unknown.isEmpty()) {
      String named =
          unknown.entrySet().stream()
              .limit(MOST_NAMED)
              .map(event -> Text.format("%,d %s", event.getValue(), Entry.quoted(event.getKey())))
              .collect(Collectors.joining(", "));
      notes.add(
          "skipped events that "
              + format.protocol()
              + " does not have: "
              + named
              + (unknown.size() > MOST_NAMED ? ", and others" : ""));
    }
    if (skipped + text > 0) {
      notes.add(Text.format("skipped lines with no event: %,d", skipped + text));
    }
    return notes;
  }

  private void skip(Entry line, String name) {
    if (!unknown.containsKey(name) && !ignored.contains(name)) {
      Optional<String> meant =
          NearMisses.meant(name, List.copyOf(kinds.keySet()))
              .or(() -> NearMisses.cutShort(name, List.copyOf(kinds.keySet())));
      if (meant.isPresent()) {
        throw line.mistake(nearMiss("event", name, meant.get()));
      }
    }
    if (unknown.size() < MOST_REMEMBERED || unknown.containsKey(name)) {
      unknown.merge(name, 1L, Long::sum);
    }
  }

  /** Where the known field is there too, the other is no misspelling of it. */
  private void checkFields(Entry line, Set<String> known, Set<String> harmless) {
    for (Iterator<String> names = line.json().fieldNames(); names.hasNext(); ) {
      String name = names.next();
      if (known.contains(name) || harmless.contains(name) || ignored.contains(name)) {
        continue;
      }
      Optional<String> meant = NearMisses.meant(name, List.copyOf(known));
      if (meant.isEmpty() && harmless.size() < MOST_REMEMBERED) {
        harmless.add(name);
      } else if (meant.isPresent() && !isSettled(line, meant.get()) && line.has(name)) {
        throw line.mistake(nearMiss("field", name, meant.get()));
      }
    }
  }

  private static boolean isSettled(Entry line, String field) {
    return line.has(field) || OF_A_LOG.contains(field) && line.has("log");
  }

  private static String nearMiss(String what, String name, String meant) {
    return Text.format(
        "there is no %s %s; did you mean '%s'? If it is your own, list it in the header's \"ignore\"",
        what, Entry.quoted(name), meant);
  }

  private static Stream<String> names(List<Field<?>> fields) {
    return fields.stream()
        .flatMap(field -> field.name().isEmpty() ? OF_A_LOG.stream() : Stream.of(field.name()));
  }
}
