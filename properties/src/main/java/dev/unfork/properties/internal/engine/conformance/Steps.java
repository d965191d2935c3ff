package dev.unfork.properties.internal.engine.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;

/** The steps of a behaviour, as every specification shows them in {@code Shown}. */
public final class Steps {
  private Steps() {}

  /** A step of a party, or with {@code by} 0 of nobody. */
  public static TlaValue.Struct of(String action, int by, Iterable<TlaValue> messages) {
    return struct().with("action", action).with("by", by).with("messages", Terms.set(messages));
  }

  /** The same, for a specification that also shows what the step sent. */
  public static TlaValue.Struct of(
      String action, int by, Iterable<TlaValue> messages, Iterable<TlaValue> sent) {
    return of(action, by, messages).with("sent", Terms.set(sent));
  }

  /** The name of a step's action. */
  public static String action(TlaValue step) {
    return step.get("action").asText();
  }

  /** A recorded run: its steps, and the mark that module Tracing must reach. */
  public static TlaValue.Struct run(List<TlaValue> steps) {
    List<TlaValue> marked = new ArrayList<>(steps);
    marked.add(of("End", 0, List.of()));
    return struct().with("steps", new TlaValue.Sequence(marked));
  }

  /** How many of the steps some party has taken. */
  public static long countOfParties(List<TlaValue> steps) {
    return steps.stream().filter(step -> step.getInt("by") != 0).count();
  }

  public static boolean endWith(String action, List<TlaValue> steps) {
    return !steps.isEmpty() && action.equals(action(steps.get(steps.size() - 1)));
  }
}
