package dev.unfork.models.internal.median;

import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.stream.Collectors;

/** Tells a behaviour of module Median, a window at a time. */
public final class MedianNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "each step is a window; [a]+[b] is the state after a, with b pre-committed";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    String sent =
        last.getAll("messages").stream()
            .map(given -> given.getText("command") + " is sent; ")
            .collect(Collectors.joining());
    String who = state.get("many").asBoolean() ? "most servers" : "a few servers";
    String versions =
        state.getAll("live").stream()
            .map(value -> Phrases.log(value.get("state")) + "+" + Phrases.log(value.get("pre")))
            .distinct()
            .collect(Collectors.joining(" or "));
    String end =
        switch (last.getText("action")) {
          case "Commit" -> who + " keep their logs, and go on with " + versions;
          case "Reset" -> who + " reset, and go on with " + versions;
          default -> "no log is left";
        };
    return sent + (last.get("calm").asBoolean() ? "calm: " : "surge: ") + end;
  }

  @Override
  protected String actor(TlaValue last) {
    return "";
  }
}
