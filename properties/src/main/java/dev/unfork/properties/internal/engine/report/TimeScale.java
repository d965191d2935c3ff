package dev.unfork.properties.internal.engine.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Clock;
import java.math.BigInteger;

/**
 * How a picture counts time. Its script has only doubles, in which nanoseconds since 1970 do not
 * fit, so it counts ticks from an origin.
 */
record TimeScale(Clock clock, long origin) {
  /** That of a simulated run. */
  static final TimeScale TIMESLOTS = new TimeScale(Clock.TIMESLOTS, 0);

  /** One whose origin is a round number at or before the first event. */
  static TimeScale from(Clock clock, long first) {
    if (clock.digits() == 0 && !clock.calendar() && first <= Entry.MAX_TIME) {
      return new TimeScale(clock, 0);
    }
    long round = BigInteger.TEN.pow(digitsOfASecond(clock)).longValueExact();
    return new TimeScale(clock, first - first % round);
  }

  long drawn(long ticks) {
    return Math.max(0, ticks - origin);
  }

  /** What the script needs to spell a time as the trace does. */
  void describe(ObjectNode json) {
    json.put("origin", Long.toString(origin))
        .put("digits", clock.calendar() ? digitsOfASecond(clock) : clock.digits())
        .put("calendar", clock.calendar());
  }

  private static int digitsOfASecond(Clock clock) {
    int second = Clock.Unit.S.exponent();
    return clock.digits() + second - clock.unit().map(Clock.Unit::exponent).orElse(second);
  }
}
