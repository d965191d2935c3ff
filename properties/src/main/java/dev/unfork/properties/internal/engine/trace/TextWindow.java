package dev.unfork.properties.internal.engine.trace;

import dev.unfork.io.internal.DecodedText;
import dev.unfork.io.internal.Text;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** The part of a file's text that is being read, with the number of its line. */
final class TextWindow {
  /** What {@link #peek} gives after the last character. */
  static final int END = -1;

  private static final int CHUNK = 1 << 13;

  private final DecodedText text;

  /** A line break stands after the last that has been read, so that a scan needs no other bound. */
  private char[] chars = new char[2 * CHUNK];

  private int position;
  private int limit;
  private long dropped;
  private long line = 1;
  private boolean exhausted;
  private boolean brokenOff;

  TextWindow(InputStream bytes) throws IOException {
    String tooLong = "a line may have at most %s characters; give long logs as increments";
    this.text = new DecodedText(bytes, Text.format(tooLong, DecodedText.MAX_ENTRY_CHARS));
  }

  char[] chars() {
    return chars;
  }

  int position() {
    return position;
  }

  /** How many characters lie before its position. */
  long passed() {
    return dropped + position;
  }

  long line() {
    return line;
  }

  /** Whether the text has ended because its gzip data does. */
  boolean isBrokenOff() {
    return brokenOff;
  }

  /** Moves to the next entry, and returns its first character. */
  int skipBlanks() throws IOException {
    text.startEntry();
    for (int next = peek(0); ; next = peek(0)) {
      if (next != ' ' && next != '\n' && next != '\r' && next != '\t') {
        return next;
      }
      line += next == '\n' ? 1 : 0;
      position++;
    }
  }

  /** The character so far ahead. */
  int peek(int ahead) throws IOException {
    while (position + ahead >= limit) {
      if (!fill()) {
        return END;
      }
    }
    return chars[position + ahead];
  }

  /** How far the line goes on. */
  int restOfLine() throws IOException {
    int length = 0;
    while (peek(length) != '\n' && peek(length) != END) {
      length++;
    }
    return length;
  }

  /** So many characters, which have been peeked at. */
  String take(int count) {
    String taken = new String(chars, position, count);
    line += taken.chars().filter(c -> c == '\n').count();
    position += count;
    return taken;
  }

  /** Moves on within the line. */
  void moveTo(int next) {
    position = next;
  }

  private boolean fill() throws IOException {
    if (exhausted) {
      return false;
    }
    if (limit + CHUNK >= chars.length) {
      limit -= position;
      dropped += position;
      char[] next = 2 * limit + CHUNK >= chars.length ? new char[2 * chars.length] : chars;
      System.arraycopy(chars, position, next, 0, limit);
      chars = next;
      position = 0;
    }
    try {
      int count = text.read(chars, limit, CHUNK);
      exhausted = count < 0;
      limit += Math.max(0, count);
    } catch (EOFException cut) {
      exhausted = true;
      brokenOff = true;
    }
    chars[limit] = '\n';
    return !exhausted;
  }
}
