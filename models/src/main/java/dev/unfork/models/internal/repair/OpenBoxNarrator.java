package dev.unfork.models.internal.repair;

import dev.unfork.io.internal.Text;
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
    if ("Shift".equals(last.getText("action"))) {
      return "shifts to another branch";
    }
    TlaValue statement = last.get("statement");
    TlaValue shown = statement.get("shown");
    String kind = shown.get("isLock").asBoolean() ? "lock" : "high QC";
    String held =
        shown.getInt("index") == 0
            ? "no " + kind
            : Text.format(
                "a %s of round %d with index %d",
                kind, shown.getInt("round"), shown.getInt("index"));
    return Text.format(
        "round %d: %s %s, showing %s",
        statement.getInt("round"), statement.getText("kind"), statement.getText("block"), held);
  }
}
