package dev.unfork.properties.internal.engine.plan;

import dev.unfork.impl.core.PartyId;
import java.util.SplittableRandom;

/** How the adversary spreads delays between 1 and a bound. */
public enum Delays {
  /** Always the next timeslot. */
  FAST,
  /** Always the last legal moment. */
  SLOW,
  /** One of the two, fixed for each link. */
  LINKS,
  /** One of the two, afresh for each link and timeslot. */
  EXTREMES,
  /** Mostly the next timeslot, and one time in four the last moment. */
  HICCUPS,
  /** Anything between. */
  UNIFORM;

  /** The delay on a link at a time. It depends on nothing else, so runs shrink smoothly. */
  public long choose(long seed, long now, PartyId from, PartyId to, long bound) {
    long link = (seed * 1009 + from.number()) * 1009 + to.number();
    SplittableRandom draw = new SplittableRandom(this == LINKS ? link : link * 1_000_003 + now);
    return switch (this) {
      case FAST -> 1;
      case SLOW -> bound;
      case LINKS, EXTREMES -> draw.nextBoolean() ? 1 : bound;
      case HICCUPS -> draw.nextInt(4) > 0 ? 1 : bound;
      case UNIFORM -> 1 + draw.nextLong(bound);
    };
  }
}
