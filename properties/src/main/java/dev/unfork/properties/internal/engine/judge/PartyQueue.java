package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.PartyId;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The parties that something has happened to in a timeslot, each once. It makes no garbage, as a
 * set would for each event.
 */
public final class PartyQueue {
  private final Deque<PartyId> waiting = new ArrayDeque<>();
  private boolean[] has = new boolean[0];

  /** Adds a party, unless it is waiting. */
  public void add(PartyId party) {
    if (party.number() >= has.length) {
      has = Arrays.copyOf(has, 2 * party.number());
    }
    if (!has[party.number()]) {
      has[party.number()] = true;
      waiting.add(party);
    }
  }

  /** Takes the first; null if there is none. */
  public @Nullable PartyId poll() {
    PartyId first = waiting.poll();
    if (first != null) {
      has[first.number()] = false;
    }
    return first;
  }
}
