package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.PartyId;
import java.util.List;

/**
 * Computes properties from what the parties did.
 *
 * @param <F> the protocol's facts: what can be seen of any implementation
 */
public interface Monitor<F> {
  /** Something happened. Times never decrease. */
  default void observe(long time, F fact) {}

  /**
   * All up to this time has been observed. Of a stretch in which nothing happens only the last
   * timeslot may be reported, so that a deadline can have passed since the call before.
   */
  default void endOfTimeslot(long time) {}

  /** A correct party has crashed or resumed. {@link Breaches#outages} already says so. */
  default void outage(long time, PartyId party, boolean down) {}

  /** A party was given something while it was down, or may have been. It owes nothing for that. */
  default void lost(long time, F fact) {}

  /** The run is over. This is the time to note what is still open, or lacking. */
  default void conclude() {}

  /** One that does nothing. */
  static <F> Monitor<F> none() {
    return new Monitor<>() {};
  }

  /** One monitor that passes everything on to these, in their order. */
  static <F> Monitor<F> all(List<Monitor<F>> monitors) {
    return new Monitor<>() {
      @Override
      public void observe(long time, F fact) {
        for (Monitor<F> monitor : monitors) {
          monitor.observe(time, fact);
        }
      }

      @Override
      public void endOfTimeslot(long time) {
        for (Monitor<F> monitor : monitors) {
          monitor.endOfTimeslot(time);
        }
      }
    };
  }
}
