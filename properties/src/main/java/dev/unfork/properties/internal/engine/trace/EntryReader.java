package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.DecodedText;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The objects of one file: JSON Lines, one JSON array, or a logger's lines with JSON in them. */
final class EntryReader implements Entries {
  static final int MAX_NESTING = 32;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder().disable(JsonFactory.Feature.INTERN_FIELD_NAMES).build())
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private enum Layout {
    UNKNOWN,
    LINES,
    ARRAY,
    AFTER_ARRAY
  }

  private final String name;
  private final TextWindow text;
  private final PlainLine plain = new PlainLine();
  private final LoggerLines logger = new LoggerLines(MAPPER);
  private final Deque<Entry> ready = new ArrayDeque<>();
  private Layout layout = Layout.UNKNOWN;
  private long entries;
  private boolean ended;

  EntryReader(String name, InputStream bytes) {
    this.name = name;
    try {
      this.text = new TextWindow(bytes);
    } catch (IOException failure) {
      String cause =
          failure instanceof EOFException ? "its gzip data breaks off" : AtomicFile.cause(failure);
      throw new BadInput(name + ":1: cannot be read (" + cause + ")", failure);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isBrokenOff() {
    return text.isBrokenOff() || layout == Layout.ARRAY;
  }

  @Override
  public long charsRead() {
    return text.passed();
  }

  @Override
  public long skipped() {
    return logger.skipped();
  }

  @Override
  public @Nullable Entry next() {
    long line = 0;
    try {
      while (ready.isEmpty() && !ended) {
        line = 0;
        int first = layout == Layout.LINES ? text.skipBlanks() : skipBrackets();
        line = text.line();
        if (first == '{' && !(logger.isLog() && Character.isLetterOrDigit(text.peek(1)))) {
          object(line);
        } else if (first != TextWindow.END) {
          other(line);
        } else {
          ended = true;
          logger.finish(ready);
        }
      }
      return ready.poll();
    } catch (IOException failure) {
      String cause = DecodedText.explain(failure, MAX_NESTING);
      throw new BadInput(name + ":" + (line > 0 ? line : text.line()) + ": " + cause, failure);
    }
  }

  /** Moves past what an array has between its entries. */
  private int skipBrackets() throws IOException {
    int next = text.skipBlanks();
    if (layout == Layout.UNKNOWN) {
      layout = next == '[' && opensArray() ? Layout.ARRAY : Layout.LINES;
      next = layout == Layout.ARRAY ? skipOne() : next;
    } else if (next == ',') {
      return skipOne();
    } else if (next != ']' && next != TextWindow.END) {
      throw new DecodedText.Unreadable(
          "not valid JSON: the array's entries need a comma between them");
    }
    if (layout == Layout.ARRAY && next == ']') {
      layout = Layout.AFTER_ARRAY;
      if (skipOne() != TextWindow.END) {
        throw new DecodedText.Unreadable("there is more after the array's closing bracket");
      }
      return TextWindow.END;
    }
    return next;
  }

  private int skipOne() throws IOException {
    text.take(1);
    return text.skipBlanks();
  }

  /** A logger's prefix may begin with a bracket too. */
  private boolean opensArray() throws IOException {
    int ahead = 1;
    while (text.peek(ahead) != TextWindow.END && text.peek(ahead) <= ' ') {
      ahead++;
    }
    return text.peek(ahead) == '{' || text.peek(ahead) == ']' || text.peek(ahead) == TextWindow.END;
  }

  private void object(long line) throws IOException {
    JsonNode json = plain.parse(text.chars(), text.position());
    if (json != null) {
      text.moveTo(plain.end());
    } else {
      ObjectExtent extent = ObjectExtent.of(text);
      if (extent.torn()) {
        String half = text.take(layout == Layout.ARRAY ? extent.length() : text.restOfLine());
        logger.torn(half, new Place(name, line, 0, MissingNode.getInstance()), ready);
        return;
      }
      json = MAPPER.readTree(text.take(extent.length()));
    }
    entries++;
    logger.object(
        new Entry(json, new Place(name, line, layout == Layout.ARRAY ? entries : 0, json)), ready);
  }

  private void other(long line) throws IOException {
    String rest = text.take(text.restOfLine());
    if (layout == Layout.ARRAY) {
      throw new DecodedText.Unreadable(
          "each entry must be a JSON object, not " + Entry.quoted(rest));
    }
    logger.text(rest, new Place(name, line, 0, MissingNode.getInstance()), ready);
  }
}
