package dev.unfork.io.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * One JSON object of a user's file. Each reader throws {@link BadInput} with the place and the
 * cause.
 */
public record Entry(JsonNode json, Place place) {
  /** The largest count, which JavaScript's numbers still hold exactly. */
  public static final long MAX_TIME = 1L << 53;

  /** The largest bound, such as a window. Multiples of it must not overflow. */
  public static final long MAX_DURATION = 1_000_000_000_000L;

  private static final int QUOTED_CHARS = 60;
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\s*-?[0-8]?[0-9]{1,18}\\s*");

  /** A mistake at this place. */
  public BadInput mistake(String cause) {
    return new BadInput(place + ": " + cause);
  }

  /** Whether the field is there, and is not null. */
  public boolean has(String field) {
    return json.hasNonNull(field);
  }

  /** A string or a whole number, as text. */
  public String text(String field) {
    return text(field, require(field));
  }

  /** A whole number in a range, ends included. It may be written as a string. */
  public long number(String field, long least, long most) {
    JsonNode value = require(field);
    boolean whole =
        value.isNumber()
            ? value.canConvertToLong() && value.canConvertToExactIntegral()
            : value.isTextual() && WHOLE_NUMBER.matcher(value.asText()).matches();
    long number =
        !whole
            ? least - 1
            : value.isNumber() ? value.asLong() : Long.parseLong(value.asText().strip());
    if (number < least || number > most) {
      throw wrong(field, value, "a whole number from " + least + " to " + most);
    }
    return number;
  }

  /** The same for a field that may be absent. */
  public OptionalLong optionalNumber(String field, long least, long most) {
    return has(field) ? OptionalLong.of(number(field, least, most)) : OptionalLong.empty();
  }

  /** One of some words; the first if the field is absent. */
  public String choice(String field, List<String> words) {
    String word = has(field) ? text(field) : words.get(0);
    if (!words.contains(word)) {
      throw wrong(field, require(field), "one of " + String.join(", ", words));
    }
    return word;
  }

  /** True or false, which may be written as a string; false if the field is absent. */
  public boolean flag(String field) {
    String word = has(field) ? require(field).asText() : "false";
    if (!List.of("true", "false").contains(word)) {
      throw wrong(field, require(field), "true or false");
    }
    return "true".equals(word);
  }

  /** A list of strings or whole numbers, as text. */
  public List<String> texts(String field) {
    List<String> texts = new ArrayList<>();
    list(field).forEach(item -> texts.add(text(field, item)));
    return texts;
  }

  /** A list of objects. */
  public List<Entry> entries(String field) {
    return list(field).valueStream().map(item -> nested(field, item)).toList();
  }

  /** An object. */
  public Entry nested(String field) {
    return nested(field, require(field));
  }

  /** A text in quotes, cut to fit into a message. */
  public static String quoted(String text) {
    return "'" + Text.cut(text, QUOTED_CHARS) + "'";
  }

  private Entry nested(String field, JsonNode value) {
    if (!value.isObject()) {
      throw wrong(field, value, "an object");
    }
    return new Entry(value, place);
  }

  private JsonNode list(String field) {
    JsonNode value = require(field);
    if (!value.isArray()) {
      throw wrong(field, value, "a list");
    }
    return value;
  }

  private String text(String field, JsonNode value) {
    if (!value.isTextual() && !value.isIntegralNumber()) {
      throw wrong(field, value, "a string");
    }
    return value.asText();
  }

  /** The value of a field that must be there. */
  public JsonNode require(String field) {
    JsonNode value = json.path(field);
    if (value.isMissingNode() || value.isNull()) {
      throw mistake("\"" + field + "\" is missing");
    }
    return value;
  }

  /** The mistake that a field has another value than is wanted. */
  public BadInput wrong(String field, JsonNode value, String wanted) {
    return mistake("\"" + field + "\" needs " + wanted + ", not " + quoted(value.toString()));
  }
}
