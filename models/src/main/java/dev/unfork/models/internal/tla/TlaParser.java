package dev.unfork.models.internal.tla;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Reads values as TLC prints them. Anything else is an {@link IllegalArgumentException}. */
public final class TlaParser {
  private static final int MAX_DEPTH = 200;
  private static final int MAX_INTERVAL = 100_000;

  private final String text;
  private int at;
  private int depth;
  private boolean readsModelValues;

  private TlaParser(String text) {
    this.text = text;
  }

  /** Reads one value. */
  public static TlaValue value(String text) {
    TlaParser parser = new TlaParser(text);
    TlaValue value = parser.next();
    parser.expectEnd();
    return value;
  }

  /** Reads any number of values, one after the other. */
  public static List<TlaValue> values(String text) {
    TlaParser parser = new TlaParser(text);
    List<TlaValue> values = new ArrayList<>();
    while (!parser.atEnd()) {
      values.add(parser.next());
    }
    return values;
  }

  /**
   * Reads a state, {@code /\ x = 1 /\ y = 2}, as a record of its variables. A model value becomes
   * its name.
   */
  public static TlaValue state(String text) {
    TlaParser parser = new TlaParser(text);
    parser.readsModelValues = true;
    parser.accept("/\\");
    TlaValue state = parser.fields("=", "/\\");
    parser.expectEnd();
    return state;
  }

  private TlaValue next() {
    if (++depth > MAX_DEPTH) {
      throw failure("a value nested at most " + MAX_DEPTH + " deep");
    }
    TlaValue value = compoundOrAtom();
    depth--;
    return value;
  }

  private TlaValue compoundOrAtom() {
    if (accept("{")) {
      return TlaValue.set(until("}"), member -> member);
    }
    if (accept("<<")) {
      return TlaValue.sequence(until(">>"), item -> item);
    }
    if (accept("[")) {
      TlaValue struct = fields("|->", ",");
      expect("]");
      return struct;
    }
    if (accept("(")) {
      return mapping();
    }
    if (accept("\"")) {
      return string();
    }
    return !atEnd() && Character.isLetter(text.charAt(at)) ? word() : numberOrInterval();
  }

  private TlaValue word() {
    int start = at;
    String word = run(c -> Character.isLetterOrDigit(c) || c == '_', "a value");
    if (List.of("TRUE", "FALSE").contains(word)) {
      return TlaValue.of("TRUE".equals(word));
    } else if (readsModelValues) {
      return TlaValue.of(word);
    }
    at = start;
    throw failure("a value");
  }

  private List<TlaValue> until(String close) {
    List<TlaValue> items = new ArrayList<>();
    if (!accept(close)) {
      do {
        items.add(next());
      } while (accept(","));
      expect(close);
    }
    return items;
  }

  private TlaValue fields(String binder, String separator) {
    SortedMap<String, TlaValue> fields = new TreeMap<>();
    do {
      String name = run(c -> Character.isLetterOrDigit(c) || c == '_', "a name");
      expect(binder);
      fields.put(name, next());
    } while (accept(separator));
    return new TlaValue.Struct(Collections.unmodifiableSortedMap(fields));
  }

  private TlaValue mapping() {
    Map<TlaValue, TlaValue> pairs = new LinkedHashMap<>();
    do {
      TlaValue key = next();
      expect(":>");
      pairs.put(key, next());
    } while (accept("@@"));
    expect(")");
    return new TlaValue.Mapping(Collections.unmodifiableMap(pairs));
  }

  private TlaValue string() {
    StringBuilder content = new StringBuilder();
    while (at < text.length() && text.charAt(at) != '"') {
      if (text.charAt(at) == '\\' && at + 1 < text.length()) {
        at++;
      }
      content.append(text.charAt(at++));
    }
    expect("\"");
    return TlaValue.of(content.toString());
  }

  private TlaValue numberOrInterval() {
    int first = number();
    if (!accept("..")) {
      return TlaValue.of(first);
    }
    int last = number();
    if ((long) last - first > MAX_INTERVAL) {
      throw failure("an interval of at most " + MAX_INTERVAL + " numbers");
    }
    return TlaValue.set(IntStream.rangeClosed(first, last).boxed().toList(), n -> TlaValue.of(n));
  }

  private int number() {
    String sign = accept("-") ? "-" : "";
    return Integer.parseInt(sign + run(c -> c >= '0' && c <= '9', "a value"));
  }

  private String run(IntPredicate belongs, String what) {
    skipSpace();
    int start = at;
    while (at < text.length() && belongs.test(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw failure(what);
    }
    return text.substring(start, at);
  }

  private boolean accept(String token) {
    skipSpace();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw failure(token);
    }
  }

  private void expectEnd() {
    if (!atEnd()) {
      throw failure("the end");
    }
  }

  private boolean atEnd() {
    skipSpace();
    return at == text.length();
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private IllegalArgumentException failure(String expected) {
    String found = text.substring(at, Math.min(text.length(), at + 40)).replace('\n', ' ');
    return new IllegalArgumentException("expected " + expected + " at '" + found + "'");
  }
}
