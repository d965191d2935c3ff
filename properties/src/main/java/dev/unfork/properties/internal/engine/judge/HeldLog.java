package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;

/** A log of a party, and where a trace says so. */
public record HeldLog(PartyId party, Log log, Place place) {
  /** What a monitor starts with as the longest that anyone holds. */
  public static final HeldLog NONE = new HeldLog(new PartyId(1), Log.empty(), Place.NOWHERE);

  /** The longer of the two; this one if they are equally long. */
  public HeldLog orLonger(HeldLog other) {
    return other.log.length() > log.length() ? other : this;
  }
}
