package dev.unfork.models.internal.gadget.dolevstrong;

import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.RoundNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.stream.Collectors;

/** Tells a behaviour of module Staggered. */
public final class StaggeredNarrator extends RoundNarrator {
  private final DolevStrongNarrator broadcast = new DolevStrongNarrator();

  @Override
  protected String opening(TlaValue first) {
    int start = first.getInt("round");
    return first.get("hears").asFunction().entrySet().stream()
        .map(heard -> Phrases.party(heard.getKey()) + " at t=" + (heard.getValue().asInt() - start))
        .collect(
            Collectors.joining(", ", broadcast.opening(first) + "; the announcement reaches ", ""));
  }

  @Override
  protected String describe(String action, TlaValue before, TlaValue after) {
    if (!"Keep".equals(action) && !"Drop".equals(action)) {
      return broadcast.describe(action, before, after);
    }
    TlaValue chain = after.get("last").getAll("messages").get(0);
    return ("Keep".equals(action) ? "keeps " : "drops ")
        + Phrases.log(chain.get("value"))
        + ", signed by "
        + Phrases.parties(chain.getAll("signers"))
        + ", which has overtaken the announcement";
  }
}
