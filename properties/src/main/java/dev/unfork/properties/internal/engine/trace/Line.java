package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Clock;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One line of a trace that is being read. A mistake in it is a {@link BadInput} with its place.
 *
 * @param logs each party's logs, as of the lines before
 * @param named its party, if that has been looked up
 */
public record Line(
    Entry entry, Roster roster, Increments logs, Clock clock, @Nullable PartyId named) {
  /** One whose party has not been looked up. */
  Line(Entry entry, Roster roster, Increments logs, Clock clock) {
    this(entry, roster, logs, clock, null);
  }

  /** Another object of the same trace. */
  Line with(Entry other) {
    return new Line(other, roster, logs, clock);
  }

  /** The time that it gives. */
  public long time() {
    return Times.time(entry, "time", clock);
  }

  /** The value of a field. */
  public <T extends @NonNull Object> T get(Field<T> field) {
    if (field.required() && field != Fields.PARTY) {
      entry.require(field.name());
    }
    return field.reader().apply(this);
  }

  /** Whether the field is there. */
  public boolean has(Field<?> field) {
    return entry.has(field.name());
  }

  /** Whose doing it is. */
  public PartyId party() {
    return named != null ? named : roster.party(entry, "party");
  }

  /** The party that has logged an event of the environment, if one has. */
  public Optional<PartyId> author() {
    return Optional.ofNullable(
        has(Fields.PARTY) ? roster.find(entry.json().path("party").asText()) : null);
  }

  /** Refuses the line unless the condition holds. */
  public void require(boolean condition, String otherwise) {
    if (!condition) {
      throw entry.mistake(otherwise);
    }
  }

  /** The same, with a sentence that starts with the name of its party. */
  public void requireOfParty(boolean condition, String otherwise) {
    if (!condition) {
      throw entry.mistake(Entry.quoted(roster.name(party())) + " " + otherwise);
    }
  }

  /** What a header says of the network. It keeps the protocol's bound unless it says otherwise. */
  public Timing timing(long bound) {
    // With no word of when, the first message may have been the late one.
    long lateFrom = get(Fields.LATE_FROM).orElse(bound) - clock.skew();
    long longest = get(Fields.MAX_DELAY).orElse(bound);
    require(
        longest > bound || !has(Fields.LATE_FROM),
        "\"lateFrom\" needs a \"maxDelay\" above the protocol's bound");
    return new Timing(longest, get(Fields.GST), bound, lateFrom);
  }

  /** Refuses a header with stakes or a genesis, for a protocol that has none. */
  public void requireNoStakesOrGenesis() {
    require(
        get(Fields.STAKES).values().stream().allMatch(stake -> stake == 1)
            && get(Fields.GENESIS).length() == 0,
        entry.text("protocol") + " has neither \"stakes\" nor a \"genesis\"");
  }

  /** The objects of a list, each as a line of this one's party. */
  List<Line> nested(String field) {
    List<Line> lines = new ArrayList<>();
    for (Entry item : entry.entries(field)) {
      JsonNode json = item.json().<ObjectNode>deepCopy().set("party", entry.json().path("party"));
      lines.add(with(new Entry(json, item.place())));
    }
    return lines;
  }
}
