package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Clock;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times and durations of a trace as ticks. */
final class Times {
  /** Nanoseconds since 1970 fit until the year 2116, with room for a deadline. */
  static final long MAX_TICKS = 1L << 62;

  /** Thousands of these must fit on top of a time. */
  static final long MAX_DURATION = 100_000_000_000_000L;

  private static final String AMOUNT = "[0-9]{1,24}(?:\\.[0-9]{1,24})?";
  private static final Pattern NUMBER = Pattern.compile("-?" + AMOUNT + "(?:[eE][-+]?[0-9]{1,2})?");
  private static final Pattern PART =
      Pattern.compile("\\G(" + AMOUNT + ") ?(ns|us|µs|μs|ms|s|min|m|h) ?");
  private static final Pattern DATE =
      Pattern.compile("([0-9]{4}-[0-9-]{5})[Tt ]([0-9:.,]{5,18}) ?([Zz]|[-+][0-9:]{2,5})?");
  private static final int SECOND = Clock.Unit.S.exponent();
  private static final int MOST_DIGITS = 40;

  private Times() {}

  /** The time in a field. */
  static long time(Entry entry, String field, Clock clock) {
    JsonNode value = entry.require(field);
    if (clock.digits() == 0
        && value.isLong()
        && value.longValue() >= 0
        && value.longValue() <= MAX_TICKS) {
      return value.longValue();
    }
    String wanted =
        "a number from 0 to "
            + clock.number(MAX_TICKS)
            + ", or a date such as \"2026-01-31T12:00:00.25Z\"";
    BigDecimal amount =
        number(value)
            .or(() -> date(value).map(nanos -> inUnit(nanos, entry, field, clock)))
            .orElseThrow(() -> entry.wrong(field, value, wanted));
    return ticks(amount, entry, field, clock, 0, MAX_TICKS)
        .orElseThrow(() -> entry.wrong(field, value, wanted));
  }

  /** The duration in a field, between so many ticks. */
  static long duration(Entry entry, String field, Clock clock, long least, long most) {
    JsonNode value = entry.require(field);
    String wanted =
        "a duration from "
            + clock.number(least)
            + " to "
            + clock.number(most)
            + ", as a number or as in \"200ms\"";
    return number(value)
        .or(() -> withUnits(value).map(nanos -> inUnit(nanos, entry, field, clock)))
        .map(amount -> ticks(amount, entry, field, clock, least, most))
        .filter(OptionalLong::isPresent)
        .orElseThrow(() -> entry.wrong(field, value, wanted))
        .getAsLong();
  }

  /** A plain number, which may be written as a string. */
  static Optional<BigDecimal> number(JsonNode value) {
    if (value.isNumber()) {
      // A huge exponent would take all memory to scale.
      return Optional.of(value.decimalValue())
          .filter(number -> Math.abs((long) number.scale()) <= MOST_DIGITS);
    }
    String text = value.asText().strip();
    return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
  }

  /** The nanoseconds since 1970 of a date in ISO 8601. One with no offset is in UTC. */
  static Optional<BigDecimal> date(JsonNode value) {
    Matcher date = DATE.matcher(value.asText().strip());
    if (!date.matches()) {
      return Optional.empty();
    }
    try {
      String offset = Objects.requireNonNullElse(date.group(3), "Z").toUpperCase(Locale.ROOT);
      Instant at =
          LocalDateTime.parse((date.group(1) + "T" + date.group(2)).replace(',', '.'))
              .toInstant(ZoneOffset.of(offset));
      return Optional.of(nanos(at.getEpochSecond(), at.getNano()));
    } catch (java.time.DateTimeException noSuchDate) {
      return Optional.empty();
    }
  }

  /** The nanoseconds of a duration such as "1m30s" or "PT0.2S". */
  static Optional<BigDecimal> withUnits(JsonNode value) {
    String text = value.asText().strip();
    if (text.startsWith("P")) {
      try {
        Duration duration = Duration.parse(text);
        return Optional.of(nanos(duration.getSeconds(), duration.getNano()));
      } catch (DateTimeParseException none) {
        return Optional.empty();
      }
    }
    BigDecimal sum = BigDecimal.ZERO;
    int end = 0;
    for (Matcher part = PART.matcher(text); part.find(); end = part.end()) {
      long each =
          switch (String.valueOf(part.group(2))) {
            case "h" -> TimeUnit.HOURS.toNanos(1);
            case "m", "min" -> TimeUnit.MINUTES.toNanos(1);
            case "s" -> TimeUnit.SECONDS.toNanos(1);
            case "ms" -> TimeUnit.MILLISECONDS.toNanos(1);
            case "ns" -> 1;
            default -> TimeUnit.MICROSECONDS.toNanos(1);
          };
      sum =
          sum.add(new BigDecimal(String.valueOf(part.group(1))).multiply(BigDecimal.valueOf(each)));
    }
    return end > 0 && end == text.length() ? Optional.of(sum) : Optional.empty();
  }

  static boolean isWhole(BigDecimal number) {
    return number.stripTrailingZeros().scale() <= 0;
  }

  private static BigDecimal nanos(long seconds, int nanos) {
    return BigDecimal.valueOf(seconds).movePointRight(SECOND).add(BigDecimal.valueOf(nanos));
  }

  private static BigDecimal inUnit(BigDecimal nanos, Entry entry, String field, Clock clock) {
    String cause = "\"" + field + "\" has a unit, and that of the trace's times is not known; ";
    return nanos.movePointLeft(
        clock
            .unit()
            .orElseThrow(() -> entry.mistake(cause + ClockChoice.NAME_THE_UNIT))
            .exponent());
  }

  private static OptionalLong ticks(
      BigDecimal amount, Entry entry, String field, Clock clock, long least, long most) {
    BigDecimal ticks = amount.movePointRight(clock.digits());
    boolean belowNanosecond = clock.unit().equals(Optional.of(Clock.Unit.NS));
    if (clock.digits() == 0 && !belowNanosecond && !isWhole(ticks)) {
      throw entry.mistake(
          "\""
              + field
              + "\" has a fraction, and the trace began in whole numbers; "
              + ClockChoice.NAME_THE_UNIT);
    }
    ticks = ticks.setScale(0, RoundingMode.HALF_UP);
    boolean fits =
        ticks.compareTo(BigDecimal.valueOf(least)) >= 0
            && ticks.compareTo(BigDecimal.valueOf(most)) <= 0;
    return fits ? OptionalLong.of(ticks.longValue()) : OptionalLong.empty();
  }
}
