package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Reads from a trace's lines who is down. */
final class Downtime {
  /** A party's last crash or return, and the file on whose clock that is. */
  private record Change(long time, boolean down, TraceFile file) {}

  private final Judge<?> judge;
  private final Sketch sketch;
  private final Roster roster;
  private final long skew;
  private final Map<PartyId, Change> changes = new TreeMap<>();

  /** The own files that ended while their parties were down, until those act again. */
  private final Map<PartyId, String> silent = new TreeMap<>();

  /** Those of them that another file says have resumed. What they did since is not known. */
  private final Set<PartyId> unseen = new TreeSet<>();

  Downtime(Judge<?> judge, Sketch sketch, Roster roster, long skew) {
    this.sketch = sketch;
    this.judge = judge;
    this.roster = roster;
    this.skew = skew;
  }

  boolean any() {
    return !changes.isEmpty();
  }

  boolean isDown(PartyId party) {
    Change last = changes.get(party);
    return last != null && last.down;
  }

  List<PartyId> down() {
    return changes.keySet().stream().filter(this::isDown).<PartyId>map(party -> party).toList();
  }

  /** A party's own file has ended. Says whether a crash explains that. */
  boolean explainsEnd(PartyId owner, TraceFile file) {
    if (isDown(owner)) {
      silent.put(owner, file.name());
    }
    return isDown(owner);
  }

  /** Why the trace is not whole, if a party's lines are missing after its return. */
  Optional<String> gap() {
    return unseen.stream()
        .findFirst()
        .map(
            party ->
                Entry.quoted(roster.name(party))
                    + " resumes, but "
                    + silent.get(party)
                    + " ends before that");
  }

  void crash(long now, PartyId party, TimedLine line) {
    change(now, party, true, line);
  }

  void resume(long now, PartyId party, TimedLine line) {
    if (!changes.containsKey(party)) {
      throw line.entry()
          .mistake(
              Entry.quoted(roster.name(party))
                  + " resumes, but has no crashed line; put one after its last line before this");
    } else if (silent.containsKey(party)) {
      unseen.add(party);
    } else {
      change(now, party, false, line);
    }
  }

  /**
   * Takes another line of a party, and says whether it was surely up for it. One that acts is up,
   * whether or not it says so.
   */
  boolean isUpFor(long now, PartyId party, TimedLine line) {
    Change last = changes.get(party);
    if (last == null) {
      return true;
    }
    long doubt = line.file() == last.file ? 0 : skew;
    boolean own = line.role() == Role.DEED || party.equals(line.file().self());
    if (last.down && own && now > last.time + doubt) {
      silent.remove(party);
      unseen.remove(party);
      change(now, party, false, line);
    }
    return !isDown(party) && (own || now >= last.time + doubt);
  }

  private void change(long now, PartyId party, boolean down, TimedLine line) {
    if (down != isDown(party)) {
      changes.put(party, new Change(now, down, line.file()));
      judge.outage(now, party, down);
      sketch.outage(sketch.drawn(now), party, down);
    }
  }
}
