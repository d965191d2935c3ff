package dev.unfork.models.internal.repair;

import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;

/** Tells a behaviour of module Retrieval. */
public final class RetrievalNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "a replica lacks "
        + first.getInt("length")
        + " blocks, and b is "
        + first.getInt("first");
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    return "Fetch".equals(last.getText("action"))
        ? "after round " + state.getInt("rounds") + " it has the last " + state.getInt("fetched")
        : "it gets the oldest from elsewhere";
  }
}
