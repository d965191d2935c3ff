package dev.unfork.properties.internal.engine.trace;

import dev.unfork.io.internal.DecodedText;
import java.io.IOException;
import java.util.BitSet;

/**
 * How far a JSON object reaches, by its brackets and quotes alone.
 *
 * @param length of the object or, if it is torn, of the text that shows so
 * @param torn whether it breaks off, at the end of the file or where other text begins
 */
record ObjectExtent(int length, boolean torn) {
  /** That of the object at which the text stands. */
  static ObjectExtent of(TextWindow text) throws IOException {
    // For each open bracket, whether it is a list's.
    BitSet lists = new BitSet();
    int depth = 0;
    int before = ':';
    for (int at = 0; ; at++) {
      int next = text.peek(at);
      if (next == '"') {
        at = endOfString(text, at);
        next = text.peek(at) == '"' ? next : TextWindow.END;
      }
      if (next == TextWindow.END || next == '{' && before != ':' && !lists.get(depth)) {
        return new ObjectExtent(at, true);
      } else if ("{[".indexOf(next) >= 0) {
        lists.set(++depth, next == '[');
        if (depth > EntryReader.MAX_NESTING) {
          throw new DecodedText.Unreadable(
              "JSON may be nested at most " + EntryReader.MAX_NESTING + " deep");
        }
      } else if ("}]".indexOf(next) >= 0 && --depth == 0) {
        return new ObjectExtent(at + 1, false);
      }
      before = next > ' ' ? next : before;
      if (startsAnother(text, at)) {
        return new ObjectExtent(at, true);
      }
    }
  }

  /** A line that is whole, after one that stopped inside a list or before a value. */
  private static boolean startsAnother(TextWindow text, int at) throws IOException {
    if (text.peek(at) != '\n' || text.peek(at + 1) != '{') {
      return false;
    }
    StringBuilder line = new StringBuilder();
    for (int k = at + 1; text.peek(k) != '\n' && text.peek(k) != TextWindow.END; k++) {
      line.append((char) text.peek(k));
    }
    return line.indexOf("\"event\"") >= 0;
  }

  private static int endOfString(TextWindow text, int start) throws IOException {
    int at = start + 1;
    for (int next = text.peek(at);
        next != '"' && next != '\n' && next != TextWindow.END;
        next = text.peek(at)) {
      at += next == '\\' && text.peek(at + 1) >= ' ' ? 2 : 1;
    }
    return at;
  }
}
