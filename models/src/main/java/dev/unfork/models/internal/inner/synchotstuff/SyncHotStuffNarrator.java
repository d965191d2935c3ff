package dev.unfork.models.internal.inner.synchotstuff;

import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.RoundNarrator;
import dev.unfork.models.internal.tla.TlaValue;

/** Tells a behaviour of module SyncHotStuff. */
public final class SyncHotStuffNarrator extends RoundNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "the faulty lead every view, and sign whatever completes a majority";
  }

  @Override
  protected String describe(String action, TlaValue before, TlaValue after) {
    TlaValue last = after.get("last");
    String log = Phrases.log(last.get("log"));
    TlaValue view =
        after.get("member").asFunction().getOrDefault(last.get("by"), after).get("view");
    return switch (action) {
      case "Vote" -> "votes for " + log + " in view " + view;
      case "Quit" -> "quits view " + view;
      case "Enter" -> "enters view " + view + ", locked on " + log;
      default -> "commits " + log;
    };
  }
}
