package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.judge.Clock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds how a trace counts time, from its header and the first lines of its files. */
final class ClockChoice {
  static final String NAME_THE_UNIT = "give the header a \"timeUnit\", such as \"ms\"";

  private static final int DIGITS = 6;

  /** In seconds, the years 2001 to 2096. */
  private static final BigDecimal EARLIEST = BigDecimal.valueOf(1_000_000_000L);

  private static final BigDecimal LATEST = BigDecimal.valueOf(4_000_000_000L);

  /**
   * If a few lines seem to take longer than these ten days, their times count from the start of a
   * run.
   */
  private static final BigDecimal LONGEST = BigDecimal.valueOf(864_000);

  private final List<BigDecimal> times = new ArrayList<>();
  private final List<BigDecimal> durations = new ArrayList<>();
  private Optional<Clock.Unit> unit;
  private boolean fine;
  private boolean calendar;

  private ClockChoice(Entry header) {
    List<String> names = Fields.TIME_UNITS;
    this.fine = header.has(Fields.TIME_UNIT.name());
    this.unit =
        fine
            ? Optional.of(
                Clock.Unit.values()[names.indexOf(header.choice(Fields.TIME_UNIT.name(), names))])
            : Optional.empty();
  }

  /** Ticks are the trace's unit, unless something needs finer ones. */
  static Clock of(TraceFormat<?> format, Entry header, List<List<Entry>> firstLines) {
    if (format.inRounds()) {
      for (Field<?> field : List.of(Fields.TIME_UNIT, Fields.CLOCK_SKEW)) {
        if (header.has(field.name()) && !"0".equals(header.json().path(field.name()).asText())) {
          throw header.mistake(
              "a time of "
                  + format.protocol()
                  + " is a round, so it has no \""
                  + field.name()
                  + "\"");
        }
      }
      return Clock.TIMESLOTS;
    }
    ClockChoice choice = new ClockChoice(header);
    Optional<Clock.Unit> inferred = inferUnit(firstLines);
    choice.unit = choice.unit.or(() -> inferred);
    firstLines.forEach(lines -> lines.forEach(line -> choice.seeTime(line.json().path("time"))));
    choice.seeTime(header.json().path(Fields.GST.name()));
    choice.seeTime(header.json().path(Fields.LATE_FROM.name()));
    for (Field<?> field : format.allHeaderFields()) {
      if (Fields.hasDurations(field)) {
        JsonNode value = header.json().path(field.name());
        (value.isObject() ? value : List.of(value)).forEach(choice::seeDuration);
      }
    }
    Clock clock = choice.clock();
    String skew = Fields.CLOCK_SKEW.name();
    return header.has(skew)
        ? clock.withSkew(Times.duration(header, skew, clock, 0, Times.MAX_DURATION))
        : clock;
  }

  /** The size of a time since 1970 gives its unit away. */
  private static Optional<Clock.Unit> inferUnit(List<List<Entry>> firstLines) {
    Optional<Clock.Unit> unit = Optional.empty();
    for (List<Entry> lines : firstLines) {
      List<BigDecimal> times =
          lines.stream().flatMap(line -> Times.number(line.json().path("time")).stream()).toList();
      Optional<Clock.Unit> own =
          times.stream()
              .findFirst()
              .flatMap(ClockChoice::since1970)
              .filter(
                  guess ->
                      inSeconds(times.get(times.size() - 1).subtract(times.get(0)), guess)
                              .compareTo(LONGEST)
                          < 0);
      if (own.isPresent() && unit.isPresent() && !own.equals(unit)) {
        throw lines
            .get(0)
            .mistake(
                Text.format(
                    "its time is in %s since 1970, and another file's in %s; use one unit, or dates",
                    own.get(), unit.get()));
      }
      unit = own.isPresent() ? own : unit;
    }
    return unit;
  }

  private static BigDecimal inSeconds(BigDecimal amount, Clock.Unit unit) {
    return amount.movePointRight(unit.exponent() - Clock.Unit.S.exponent());
  }

  private static Optional<Clock.Unit> since1970(BigDecimal time) {
    return Stream.of(Clock.Unit.values())
        .filter(
            unit -> {
              BigDecimal seconds = inSeconds(time, unit);
              return seconds.compareTo(EARLIEST) >= 0 && seconds.compareTo(LATEST) < 0;
            })
        .findFirst();
  }

  private void seeTime(JsonNode value) {
    Optional<BigDecimal> number = Times.number(value);
    number.ifPresent(times::add);
    if (number.isEmpty() && Times.date(value).isPresent()) {
      calendar = true;
      unit = unit.or(() -> Optional.of(Clock.Unit.MS));
    }
    fine |= calendar || number.isPresent() && !Times.isWhole(number.get());
  }

  private void seeDuration(JsonNode value) {
    Optional<BigDecimal> number = Times.number(value);
    Optional<BigDecimal> converted =
        Times.withUnits(value)
            .flatMap(nanos -> unit.map(own -> nanos.movePointLeft(own.exponent())));
    number.or(() -> converted).ifPresent(durations::add);
    fine |= converted.isPresent() || number.isPresent() && !Times.isWhole(number.get());
  }

  private Clock clock() {
    int digits = fine ? unit.map(Clock.Unit::exponent).orElse(DIGITS) : 0;
    // Half of the range is left for the times that are still to come.
    while (digits > 0
        && !(fit(times, digits, Times.MAX_TICKS / 2)
            && fit(durations, digits, Times.MAX_DURATION))) {
      digits--;
    }
    return new Clock(digits, unit, calendar, 0);
  }

  private static boolean fit(List<BigDecimal> amounts, int digits, long most) {
    return amounts.stream()
        .allMatch(amount -> amount.movePointRight(digits).compareTo(BigDecimal.valueOf(most)) <= 0);
  }
}
