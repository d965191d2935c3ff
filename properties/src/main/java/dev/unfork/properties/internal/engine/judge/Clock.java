package dev.unfork.properties.internal.engine.judge;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/**
 * How a trace counts time. Monitors count in ticks, which are whole.
 *
 * @param digits a tick is the trace's unit with so many decimal places
 * @param unit nothing for timeslots, and for a unit that the trace does not give away
 * @param calendar whether the trace spells its times as dates
 * @param skew the most that two parties' clocks differ, in ticks
 */
public record Clock(int digits, Optional<Unit> unit, boolean calendar, long skew) {
  /** One clock for all, in timeslots. */
  public static final Clock TIMESLOTS = new Clock(0, Optional.empty(), false, 0);

  /** Each is a thousand times the one before. */
  public enum Unit {
    NS,
    US,
    MS,
    S;

    /** The power of ten that gives its nanoseconds. */
    public int exponent() {
      return 3 * ordinal();
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The same with a skew. */
  public Clock withSkew(long ticks) {
    return new Clock(digits, unit, calendar, ticks);
  }

  /** A time, as the trace would spell it. */
  public String time(long ticks) {
    if (!calendar) {
      return number(ticks);
    }
    int exponent = unit.orElseThrow().exponent() - Unit.S.exponent();
    BigDecimal seconds = BigDecimal.valueOf(ticks, digits).movePointRight(exponent);
    long nanos = seconds.remainder(BigDecimal.ONE).movePointRight(Unit.S.exponent()).longValue();
    return Instant.ofEpochSecond(seconds.longValue(), nanos).toString();
  }

  /** A duration, with its unit. */
  public String span(long ticks) {
    String number = number(ticks);
    return number
        + " "
        + unit.map(Unit::toString).orElse("1".equals(number) ? "timeslot" : "timeslots");
  }

  /** Ticks in the trace's unit. */
  public String number(long ticks) {
    return BigDecimal.valueOf(ticks, digits).stripTrailingZeros().toPlainString();
  }
}
