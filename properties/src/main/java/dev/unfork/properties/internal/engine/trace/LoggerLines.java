package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.DecodedText;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import java.io.IOException;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Takes a trace's lines out of what a logger or Docker has written. Text with no JSON is skipped
 * only in such a file: anywhere else it is damage.
 */
final class LoggerLines {
  private static final Pattern OBJECT = Pattern.compile("\\{\\s*\"");
  private static final Pattern OURS = Pattern.compile("(?i)\"(event|protocol)\\\\?\"\\s*:");

  /** Half a line may stop before its event. */
  private static final Pattern LIKE_OURS =
      Pattern.compile("\"(event|format|time|party|add|keep|log|transaction)\"\\s*:");

  private static final List<String> MESSAGES = List.of("msg", "message");
  private static final int MOST_TRIED = 16;

  private final ObjectMapper mapper;

  /** Docker cuts a long line into pieces. By stream, those that have come so far. */
  private final Map<String, StringBuilder> pieces = new TreeMap<>();

  private Place lastPiece = Place.NOWHERE;
  private boolean isLog;
  private long skipped;

  /** Text that is a mistake, unless the next object shows that a logger wrote the file. */
  private @Nullable BadInput stray;

  LoggerLines(ObjectMapper mapper) {
    this.mapper = mapper;
  }

  long skipped() {
    return skipped;
  }

  /** An object that stands bare. */
  void object(Entry entry, Deque<Entry> into) {
    JsonNode json = entry.json();
    if (json.has("event") || !json.path("log").isTextual() || !json.has("stream")) {
      if (!json.has("event") && unwrap(entry, into)) {
        return;
      }
      refuseStray();
      into.add(entry);
      return;
    }
    isLog = true;
    stray = null;
    lastPiece = entry.place().brief();
    String stream = json.path("stream").asText();
    String piece = json.path("log").asText();
    StringBuilder line = pieces.computeIfAbsent(stream, first -> new StringBuilder()).append(piece);
    if (line.length() > DecodedText.MAX_ENTRY_CHARS) {
      throw entry.mistake("a line may have at most " + DecodedText.MAX_ENTRY_CHARS + " characters");
    }
    if (piece.endsWith("\n") || piece.endsWith("}") && parse(line.toString(), 0).isPresent()) {
      pieces.remove(stream);
      text(line.toString(), lastPiece, into);
    }
  }

  /** A logger that writes JSON may have the line as the text of its message. */
  private boolean unwrap(Entry entry, Deque<Entry> into) {
    Optional<String> message =
        MESSAGES.stream()
            .map(field -> entry.json().path(field).asText())
            .filter(OURS.asPredicate())
            .findFirst();
    message.ifPresent(line -> text(line, entry.place().brief(), into));
    return message.isPresent();
  }

  /** Whether a logger is known to have written the file. */
  boolean isLog() {
    return isLog;
  }

  /** A line that does not begin with an object. */
  void text(String line, Place place, Deque<Entry> into) {
    Matcher starts = OBJECT.matcher(line);
    boolean found = false;
    int from = 0;
    for (int tried = 0; tried < MOST_TRIED && starts.find(from); tried++) {
      Optional<Parsed> parsed = parse(line, starts.start());
      if (parsed.isEmpty()) {
        String rest = line.substring(starts.start()).strip();
        boolean whole = rest.endsWith("}") && rest.indexOf('{', 1) < 0;
        if (whole && OURS.matcher(rest).find()) {
          throw new BadInput(place + ": not valid JSON: " + Entry.quoted(rest));
        } else if (!whole && LIKE_OURS.matcher(rest).find()) {
          torn(rest, place, into);
          return;
        }
        break;
      }
      from = parsed.get().end;
      if (isOurs(parsed.get().json)) {
        found = true;
        isLog = true;
        stray = null;
        into.add(at(place, parsed.get().json));
      }
    }
    if (!found && !line.isBlank()) {
      skip(line, place);
    }
  }

  /** Half a line. What was appended to the file next may stand in the same line. */
  void torn(String half, Place place, Deque<Entry> into) {
    into.add(new Entry(MissingNode.getInstance(), place));
    int last = half.lastIndexOf('{');
    if (last > 0) {
      parse(half, last)
          .filter(parsed -> isOurs(parsed.json))
          .ifPresent(parsed -> into.add(at(place, parsed.json)));
    }
  }

  /** The file has ended. */
  void finish(Deque<Entry> into) {
    pieces.values().forEach(line -> text(line.toString(), lastPiece, into));
    refuseStray();
  }

  private void skip(String line, Place place) {
    skipped++;
    String cause = place + ": each line must be a JSON object, not " + Entry.quoted(line.strip());
    if (OURS.matcher(line).find()) {
      throw new BadInput(cause);
    }
    stray = isLog || stray != null ? stray : new BadInput(cause);
  }

  private void refuseStray() {
    if (stray != null) {
      throw stray;
    }
  }

  private record Parsed(JsonNode json, int end) {}

  private Optional<Parsed> parse(String line, int start) {
    try (JsonParser parser = mapper.createParser(line.substring(start))) {
      JsonNode json = mapper.readTree(parser);
      return Optional.of(new Parsed(json, start + (int) parser.currentLocation().getCharOffset()));
    } catch (IOException broken) {
      return Optional.empty();
    }
  }

  private static boolean isOurs(JsonNode json) {
    return json.has("format") && json.has("protocol")
        || json.has("time") && json.has("party")
        || json.propertyStream().anyMatch(field -> "event".equalsIgnoreCase(field.getKey()));
  }

  private static Entry at(Place place, JsonNode json) {
    return new Entry(json, new Place(place.source(), place.line(), 0, json));
  }
}
