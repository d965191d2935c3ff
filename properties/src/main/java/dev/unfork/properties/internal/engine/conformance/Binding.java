package dev.unfork.properties.internal.engine.conformance;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * A protocol's Java parties, seen as its specification sees them. The same binding follows a
 * behaviour of TLC, or writes down a Java run. The simulator shows no state, so a run's inputs are
 * given to a copy of each party, which is the same function.
 *
 * @param <P> what is kept of a party
 */
public abstract class Binding<P extends @NonNull Object> {
  /** Those that have started. */
  protected final SortedMap<PartyId, P> parties = new TreeMap<>();

  /** The steps that have been written down. */
  protected final List<TlaValue> recorded = new ArrayList<>();

  /** A party before its first step. */
  protected abstract P start(PartyId party);

  /**
   * Gives a party the input of the first of these steps, and shows all the steps that it then
   * takes. Throws an {@link IllegalArgumentException} if that has no counterpart in the Java.
   */
  protected abstract List<TlaValue> take(List<TlaValue> steps);

  /** The same for a step of no party. What that changes shows in the parties' later steps. */
  protected void environment(List<TlaValue> steps) {}

  /** The party, which starts when it is first needed. */
  protected final P party(PartyId id) {
    return parties.computeIfAbsent(id, this::start);
  }

  /** The run that has been written down. */
  public TlaValue.Struct run() {
    return Steps.run(recorded);
  }
}
