package dev.unfork.models.internal.repair;

import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.stream.Collectors;

/** Tells a behaviour of module ClosedBox. */
public final class ClosedBoxNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "a machine votes for its first request, and decides on three votes; the last entry does the harm";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    List<TlaValue> history = own(state, "history").elements();
    String given =
        "Submit".equals(last.get("action").asText())
            ? "is given " + last.get("request").asText()
            : "accepts "
                + entry(last.get("entry").get("steps").elements())
                + " of "
                + Phrases.party(last.get("entry").get("by"));
    return given + "; its own last is " + entry(history);
  }

  private static String entry(List<TlaValue> steps) {
    return "entry "
        + steps.size()
        + " "
        + steps.get(steps.size() - 1).get("outputs").elements().stream()
            .map(Phrases::log)
            .collect(Collectors.joining());
  }
}
