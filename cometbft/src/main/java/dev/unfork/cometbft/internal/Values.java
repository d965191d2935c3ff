package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Reads the kinds of value that CometBFT's JSON has. Each throws {@link BadInput} with the place
 * and the cause.
 */
final class Values {
  private Values() {}

  /** A hash or an address, from hex, base64 or bech32. It is empty if the field is absent. */
  static String hex(Entry entry, String field) {
    String text = entry.has(field) ? entry.text(field).strip() : "";
    if (text.length() % 2 == 0 && text.chars().allMatch(HexFormat::isHexDigit)) {
      return text.toUpperCase(Locale.ROOT);
    }
    return Hashes.HEX.formatHex(
        Bech32.decode(text)
            .orElseGet(() -> decoded(entry, field, "hex digits or base64"))
            .toByteArray());
  }

  static ByteString base64(Entry entry, String field) {
    return decoded(entry, field, "base64");
  }

  private static ByteString decoded(Entry entry, String field, String wanted) {
    String text = entry.text(field).strip();
    try {
      return ByteString.copyFrom(Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException malformed) {
      throw entry.mistake("\"" + field + "\" needs " + wanted + ", not " + Entry.quoted(text));
    }
  }

  /** The first of these fields that is there, or else the last. */
  static String spelling(Entry entry, String... fields) {
    return Stream.of(fields).filter(entry::has).findFirst().orElse(fields[fields.length - 1]);
  }

  /** The objects of the list at a JSON pointer, if there is one. */
  static List<Entry> entriesAt(Entry entry, String pointer) {
    return entry
        .json()
        .at(pointer)
        .valueStream()
        .filter(JsonNode::isObject)
        .map(item -> new Entry(item, entry.place()))
        .toList();
  }

  static Instant time(Entry entry, String field) {
    try {
      return OffsetDateTime.parse(entry.text(field).strip()).toInstant();
    } catch (DateTimeParseException malformed) {
      throw entry.mistake(
          "\""
              + field
              + "\" needs a time such as 2023-09-07T14:22:28.36Z, not "
              + Entry.quoted(entry.text(field)));
    }
  }

  /** A number that is 0 if it is absent. */
  static long count(Entry entry, String field) {
    return entry.optionalNumber(field, 0, Long.MAX_VALUE).orElse(0);
  }
}
