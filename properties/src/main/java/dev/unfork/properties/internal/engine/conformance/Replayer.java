package dev.unfork.properties.internal.engine.conformance;

import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;

/**
 * Java parties that follow a behaviour. Each method gets the steps from the next one on, and throws
 * an {@link IllegalArgumentException} if that has no counterpart in the Java.
 */
public interface Replayer {
  /** Gives a party the input of its step, and shows all the steps that it then takes. */
  List<TlaValue> take(List<TlaValue> steps);

  /** Follows a step of no party. What that changes shows in the parties' later steps. */
  default void environment(List<TlaValue> steps) {}
}
