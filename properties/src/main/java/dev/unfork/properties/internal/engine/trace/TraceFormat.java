package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Sketch;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a protocol supplies for {@code judge} and {@code run --trace}.
 *
 * @param <P> its plans
 */
public interface TraceFormat<P extends Record> {
  /** Reads the protocol's own fields of a header. */
  Session open(Entry header, Roster roster, Breaches breaches, Sketch sketch);

  /** The header's fields that are its own. */
  List<String> headerFields();

  /**
   * The kinds of event. Of lines with one time in several files, those of an earlier kind go first.
   */
  List<String> events();

  /** Runs a plan, and writes the header, each event, and the end. */
  void write(P plan, Optional<Variant> variant, TraceWriter writer);

  /** The judging of one trace. */
  interface Session {
    /** Takes a line of one of the kinds of {@link #events}. */
    void read(long time, String event, Entry entry);

    /** See {@link Monitor#endOfTimeslot}. */
    void endOfTimeslot(long time);

    /** The findings. */
    RunResult conclude();

    /** The parties that were faulty from the start, and so need no lines. */
    Set<PartyId> faulty();

    /** Whether nothing that the party does from now on is judged. */
    default boolean isGone(PartyId party) {
      return faulty().contains(party);
    }
  }
}
