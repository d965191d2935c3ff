package dev.unfork.models.internal.repair;

import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;

/** Tells a behaviour of module OpenBox. */
public final class OpenBoxNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "the faulty sign whatever completes a quorum or an accusation; the last statement does the harm";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    if ("Shift".equals(last.get("action").asText())) {
      return "shifts to another branch";
    }
    TlaValue statement = last.get("statement");
    TlaValue shown = statement.get("shown");
    String kind = shown.get("isLock").asBoolean() ? "lock" : "high QC";
    return "round "
        + statement.get("round").asInt()
        + ": "
        + statement.get("kind").asText()
        + " "
        + statement.get("block").asText()
        + ", showing "
        + (shown.get("index").asInt() == 0
            ? "no " + kind
            : "a "
                + kind
                + " of round "
                + shown.get("round").asInt()
                + " with index "
                + shown.get("index").asInt());
  }
}
