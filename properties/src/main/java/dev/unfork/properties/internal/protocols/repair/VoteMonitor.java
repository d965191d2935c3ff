package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Section 3.1: a vote endorses the blocks of its branch above its marker, and a replica one block
 * at each height.
 */
final class VoteMonitor extends PropertyMonitor<Fact> {
  /** The heights above {@code above} that a vote was the last to endorse. */
  private record Span(long above, Log branch, Place place) {}

  /** For each replica, spans that do not overlap, by their highest height. */
  private final Map<PartyId, NavigableMap<Long, Span>> endorsed = new HashMap<>();

  VoteMonitor(Breaches breaches) {
    super(breaches);
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Voted vote) {
      tried(RepairProperties.OneEndorsement);
      NavigableMap<Long, Span> own =
          endorsed.computeIfAbsent(vote.party(), party -> new TreeMap<>());
      if (vote.marker() < vote.branch().length()) {
        endorse(time, vote, own);
      }
    }
  }

  @Override
  public void conclude() {
    lacksIf(endorsed.isEmpty(), "voted lines", RepairProperties.OneEndorsement);
  }

  private void endorse(long time, Fact.Voted vote, NavigableMap<Long, Span> own) {
    long top = vote.branch().length();
    for (Map.Entry<Long, Span> next = own.higherEntry(vote.marker());
        next != null && next.getValue().above < top;
        next = own.higherEntry(vote.marker())) {
      Span old = next.getValue();
      int shared = old.branch.commonPrefix(vote.branch()).length();
      long height = Math.max(Math.max(old.above, vote.marker()), shared) + 1;
      if (height <= Math.min(next.getKey(), top)) {
        breach(RepairProperties.OneEndorsement, time, old.place, here())
            .note("%s endorses a second block at height %s", vote.party(), height);
      }
      own.remove(next.getKey());
      if (old.above < vote.marker()) {
        own.put(vote.marker(), old);
      }
      if (next.getKey() > top) {
        own.put(next.getKey(), new Span(top, old.branch, old.place));
      }
    }
    own.put(top, new Span(vote.marker(), vote.branch(), here().brief()));
  }
}
