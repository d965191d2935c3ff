package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.Arrays;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Parses a line of the plainest JSON, which nearly all lines of a trace are, several times faster
 * than a general parser. It gives up on all else: escapes, exponents, line breaks, repeated keys
 * and mistakes.
 */
final class PlainLine {
  private static final int RECENT = 1 << 9;
  private static final int LONGEST_KEPT = 80;
  private static final int MOST_DIGITS = 18;
  private static final int MOST_CHARS = 40;
  private static final int MOST_FIELDS = 24;
  private static final int MOST_KEYS_KEPT = 1_000;

  private record Spelt(char[] chars, TextNode node) {}

  /** Names and recent transactions come again and again. */
  private final @Nullable Spelt[] recent = new Spelt[RECENT];

  private FewFields.Keys noKeys = new FewFields.Keys();
  private int newKeys;
  private char[] text = new char[0];
  private int at;

  /** The object at this place, if it is plain. Some line break must follow it. */
  @Nullable ObjectNode parse(char[] chars, int start) {
    text = chars;
    at = start;
    return object(1);
  }

  /** Where the last object ended. */
  int end() {
    return at;
  }

  private @Nullable ObjectNode object(int depth) {
    FewFields fields = new FewFields(noKeys);
    char next;
    do {
      at++;
      FewFields.Keys more = peek() == '"' ? key(fields.keys()) : null;
      if (more == null || peek() != ':') {
        return null;
      }
      at++;
      JsonNode value = value(depth);
      if (value == null) {
        return null;
      }
      fields.add(more, value);
      next = peek();
    } while (next == ',');
    at++;
    return next == '}' ? new FewFields.Node(fields) : null;
  }

  /** The keys so far, with the next. Most often that has followed them before. */
  private FewFields.@Nullable Keys key(FewFields.Keys before) {
    char[] chars = text;
    int start = at + 1;
    for (FewFields.Keys known : before.continuations) {
      char[] spelling = known.spelling;
      int same = 0;
      while (same < spelling.length && spelling[same] == chars[start + same]) {
        same++;
      }
      if (same == spelling.length) {
        at = start + same;
        return known;
      }
    }
    TextNode key = string();
    if (key == null
        || before.size() >= MOST_FIELDS
        || key.asText().length() > LONGEST_KEPT
        || before.indexOf(key.asText()) >= 0) {
      return null;
    }
    // A trace whose keys never come again must not fill the memory with them.
    noKeys = ++newKeys % MOST_KEYS_KEPT == 0 ? new FewFields.Keys() : noKeys;
    return before.and(key.asText());
  }

  private @Nullable JsonNode array(int depth) {
    ArrayNode items = new ArrayNode(JsonNodeFactory.instance, 2);
    at++;
    char next = peek();
    for (boolean more = next != ']'; more; at += more ? 1 : 0) {
      JsonNode item = value(depth);
      if (item == null) {
        return null;
      }
      items.add(item);
      next = peek();
      more = next == ',';
    }
    at++;
    return next == ']' ? items : null;
  }

  private @Nullable JsonNode value(int depth) {
    return switch (peek()) {
      case '"' -> string();
      case '[' -> depth < EntryReader.MAX_NESTING ? array(depth + 1) : null;
      case '{' -> depth < EntryReader.MAX_NESTING ? object(depth + 1) : null;
      case 't' -> word("true", BooleanNode.TRUE);
      case 'f' -> word("false", BooleanNode.FALSE);
      case 'n' -> word("null", NullNode.instance);
      default -> number();
    };
  }

  private @Nullable JsonNode word(String word, JsonNode value) {
    for (int k = 0; k < word.length(); k++) {
      if (text[at++] != word.charAt(k)) {
        return null;
      }
    }
    return value;
  }

  private @Nullable JsonNode number() {
    int start = at;
    long whole = digits();
    int count = at - start;
    if (count == 0 || count > 1 && text[start] == '0') {
      return null;
    }
    if (text[at] != '.') {
      // One more digit may overflow, and then shows as a negative number.
      return count <= MOST_DIGITS + 1 && whole >= 0 ? LongNode.valueOf(whole) : null;
    }
    int point = at++;
    digits();
    return at > point + 1 && at - start <= MOST_CHARS
        ? DecimalNode.valueOf(new BigDecimal(text, start, at - start))
        : null;
  }

  private long digits() {
    char[] chars = text;
    int next = at;
    long value = 0;
    for (char c = chars[next]; c >= '0' && c <= '9'; c = chars[++next]) {
      value = 10 * value + c - '0';
    }
    at = next;
    return value;
  }

  private @Nullable TextNode string() {
    char[] chars = text;
    int start = at + 1;
    int next = start;
    int hash = 0;
    for (char c = chars[next]; c != '"'; c = chars[++next]) {
      if (c < ' ' || c == '\\') {
        return null;
      }
      hash = 31 * hash + c;
    }
    at = next + 1;
    int slot = (hash ^ hash >>> Short.SIZE) & RECENT - 1;
    Spelt known = recent[slot];
    if (known != null && Arrays.equals(known.chars, 0, known.chars.length, chars, start, next)) {
      return known.node;
    }
    TextNode made = TextNode.valueOf(new String(chars, start, next - start));
    recent[slot] =
        next - start <= LONGEST_KEPT
            ? new Spelt(Arrays.copyOfRange(chars, start, next), made)
            : known;
    return made;
  }

  private char peek() {
    while (text[at] == ' ') {
      at++;
    }
    return text[at];
  }
}
