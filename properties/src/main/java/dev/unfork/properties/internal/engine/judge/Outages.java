package dev.unfork.properties.internal.engine.judge;

import dev.unfork.impl.core.PartyId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Which correct parties are down, and when the others last came back. */
public final class Outages {
  private static final long DOWN = Long.MAX_VALUE;

  /** Of those that have ever crashed. */
  private final Map<PartyId, Long> upSince = new TreeMap<>();

  private final Map<PartyId, Long> crashedAt = new HashMap<>();
  private long lastChange;

  /** A party has crashed, or resumed. */
  public void change(long time, PartyId party, boolean down) {
    upSince.put(party, down ? DOWN : time);
    lastChange = time;
    if (down) {
      crashedAt.put(party, time);
    }
  }

  /** Whether anyone has ever crashed. */
  public boolean any() {
    return !upSince.isEmpty();
  }

  /** When someone last crashed or resumed, or 0. Liveness counts from then. */
  public long lastChange() {
    return lastChange;
  }

  /** When a party last crashed, or 0. */
  public long downSince(PartyId party) {
    return crashedAt.getOrDefault(party, 0L);
  }

  /** Whether a party has crashed, and has not resumed. */
  public boolean isDown(PartyId party) {
    return wasDownAfter(party, DOWN - 1);
  }

  /** Whether a party is down, or has resumed later than this. */
  public boolean wasDownAfter(PartyId party, long time) {
    return any() && upSince.getOrDefault(party, Long.MIN_VALUE) > time;
  }

  /** Some parties, with all that are down or have resumed later than this. */
  public Set<PartyId> withDownAfter(Collection<? extends PartyId> parties, long time) {
    Set<PartyId> all = new TreeSet<>(parties);
    upSince.keySet().stream().filter(party -> wasDownAfter(party, time)).forEach(all::add);
    return all;
  }

  /** Some parties, with all that are down. */
  public Set<PartyId> withDown(Collection<? extends PartyId> parties) {
    return withDownAfter(parties, DOWN - 1);
  }

  /** Those of some parties that are up. */
  public List<PartyId> up(Collection<? extends PartyId> parties) {
    return parties.stream().filter(party -> !isDown(party)).<PartyId>map(party -> party).toList();
  }
}
