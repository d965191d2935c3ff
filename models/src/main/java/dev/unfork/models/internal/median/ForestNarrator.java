package dev.unfork.models.internal.median;

import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;

/** Tells a behaviour of module Forest. */
public final class ForestNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "the parties are clients; after each step all certificates and forgeries are tried";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    return "Commit".equals(last.getText("action"))
        ? "has its next command committed, at position " + (state.getAll("history").size() - 1)
        : "is told so";
  }
}
