package dev.unfork.properties.internal.engine.conformance;

import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The steps of a behaviour, as every specification shows them in {@code Shown}. */
public final class Steps {
  private Steps() {}

  /** A step of a party, or with {@code by} 0 of nobody. */
  public static TlaValue.Struct of(String action, int by, Iterable<TlaValue> messages) {
    return TlaValue.struct("action", TlaValue.of(action))
        .with("by", TlaValue.of(by))
        .with("messages", TlaValue.set(messages, message -> message));
  }

  /** The same, for a specification that also shows what the step sent. */
  public static TlaValue.Struct of(
      String action, int by, Iterable<TlaValue> messages, Iterable<TlaValue> sent) {
    return of(action, by, messages).with("sent", TlaValue.set(sent, message -> message));
  }

  /** The name of a step's action. */
  public static String action(TlaValue step) {
    return step.get("action").asText();
  }

  /** A recorded run: its steps, and the mark that module Tracing must reach. */
  public static TlaValue.Struct run(List<TlaValue> steps) {
    return TlaValue.struct(
        "steps",
        new TlaValue.Sequence(
            Stream.concat(steps.stream(), Stream.of(of("End", 0, List.of()))).toList()));
  }

  /** The difference at a step, counted from 0, if there is one. */
  public static Optional<String> difference(int index, TlaValue spec, TlaValue java) {
    return spec.equals(java)
        ? Optional.empty()
        : Optional.of(
            "at step " + (index + 1) + ", the spec took " + spec + " and the Java " + java);
  }

  /** Why a behaviour is too short to count as replayed, if it is. */
  public static Optional<String> cutShort(List<TlaValue> steps) {
    boolean whole =
        steps.stream().anyMatch(step -> step.get("by").asInt() != 0)
            && "Tick".equals(action(steps.get(steps.size() - 1)));
    return whole
        ? Optional.empty()
        : Optional.of("the behaviour does not end with a whole timeslot");
  }
}
