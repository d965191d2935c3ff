package dev.unfork.models.internal.repair;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;

/** Tells a behaviour of module StrongCommit. */
public final class StrongCommitNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "the faulty endorse every block";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    String block = Phrases.log(last.get("block"));
    return "Vote".equals(last.getText("action"))
        ? "votes for " + block + " with marker " + last.getInt("marker")
        : Text.format(
            "strongly commits %s, with %d endorsers and %d replicas removed",
            block, last.getInt("endorsers"), last.getInt("removed"));
  }
}
