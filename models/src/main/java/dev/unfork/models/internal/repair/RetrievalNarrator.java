package dev.unfork.models.internal.repair;

import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;

/** Tells a behaviour of module Retrieval. */
public final class RetrievalNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "a replica lacks "
        + first.get("length").asInt()
        + " blocks, and b is "
        + first.get("first").asInt();
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    return "Fetch".equals(last.get("action").asText())
        ? "after round "
            + state.get("rounds").asInt()
            + " it has the last "
            + state.get("fetched").asInt()
        : "it gets the oldest from elsewhere";
  }
}
