package dev.unfork.properties.internal.engine.harness;

import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.Collections;
import java.util.List;

/**
 * What watches a run from outside.
 *
 * @param monitor is told all that the judge is
 * @param <O> what can observe the protocol's parties
 */
public record Probe<F, O>(Monitor<F> monitor, List<O> observers) {
  /** One that sees only the facts. */
  public static <F, O> Probe<F, O> ofFacts(Monitor<F> monitor) {
    return new Probe<>(monitor, List.of());
  }

  /** One that sees only the parties. */
  public static <F, O> Probe<F, O> ofParties(O observer) {
    return new Probe<>(Monitor.none(), Collections.singletonList(observer));
  }
}
