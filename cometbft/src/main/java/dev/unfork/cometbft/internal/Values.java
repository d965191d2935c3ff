package dev.unfork.cometbft.internal;

import com.google.protobuf.ByteString;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Locale;

/**
 * Reads the kinds of value that CometBFT's JSON has. Each throws {@link BadInput} with the place
 * and the cause.
 */
final class Values {
  private Values() {}

  /** Empty if the field is absent. */
  static String hex(Entry entry, String field) {
    String text = entry.has(field) ? entry.text(field).strip() : "";
    if (text.length() % 2 != 0 || !text.matches("\\p{XDigit}*")) {
      throw entry.mistake("\"" + field + "\" needs hex digits, not " + Entry.quoted(text));
    }
    return text.toUpperCase(Locale.ROOT);
  }

  static ByteString base64(Entry entry, String field) {
    try {
      return ByteString.copyFrom(Base64.getDecoder().decode(entry.text(field).strip()));
    } catch (IllegalArgumentException malformed) {
      throw entry.mistake("\"" + field + "\" needs base64, not " + Entry.quoted(entry.text(field)));
    }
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
