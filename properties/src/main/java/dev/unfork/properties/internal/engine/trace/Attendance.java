package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Whom a trace tells of. With a file for each party, one that was forgotten would pass for a party
 * that did nothing.
 */
final class Attendance {
  /** The field by which one line tells of several parties. */
  private static final String SEVERAL = "servers";

  private final Roster roster;
  private final BitSet heard = new BitSet();
  private final Map<JsonNode, Entry> firstDeeds = new HashMap<>();
  private boolean anyDeed;

  Attendance(Roster roster) {
    this.roster = roster;
  }

  /** Whether a correct party has done anything. */
  boolean anyDeed() {
    return anyDeed;
  }

  void hear(PartyId party) {
    heard.set(party.number());
  }

  /** Takes a line that counts. */
  void hear(TimedLine line) {
    PartyId party = line.party();
    if (party != null) {
      hear(party);
    }
    if (line.role() == Role.DEED) {
      anyDeed = true;
      if (party == null && line.entry().has(SEVERAL)) {
        roster.parties(line.entry(), SEVERAL).forEach(this::hear);
      }
      if (line.file().isFirstDeed(line.entry())) {
        refuseCopy(line.entry());
      }
    }
  }

  void requireEveryone(List<TraceFile> files, Set<PartyId> excused) {
    for (PartyId party : roster.all()) {
      if (!excused.contains(party) && !heard.get(party.number())) {
        throw new BadInput(
            Text.format(
                "%s:1: no file is that of %s or has a line of it; pass its file too",
                files.get(0).name(), Entry.quoted(roster.name(party))));
      }
    }
  }

  private void refuseCopy(Entry first) {
    Entry same = firstDeeds.putIfAbsent(first.json(), first);
    if (same != null) {
      throw first.mistake(
          "this file begins as " + same.place() + " does; pass only one copy of a file");
    }
  }
}
