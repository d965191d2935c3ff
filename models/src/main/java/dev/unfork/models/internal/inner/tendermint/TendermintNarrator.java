package dev.unfork.models.internal.inner.tendermint;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;

/** Tells a behaviour of module Tendermint, vote by vote. */
public final class TendermintNarrator implements Narrator {
  @Override
  public List<StoryLine> tell(List<TlaValue> states) {
    List<StoryLine> lines = new ArrayList<>();
    lines.add(new StoryLine(0, "", "the faulty processes sign whatever completes a quorum"));
    for (TlaValue state : states.subList(1, states.size())) {
      TlaValue last = state.get("last");
      TlaValue ballot = last.get("ballot");
      int validRound = ballot.get("validRound").asInt();
      String text =
          ballot.get("kind").asText()
              + "s "
              + ballot.get("block").asText()
              + " in round "
              + ballot.get("round")
              + (validRound < 0 ? "" : ", relying on the polka of round " + validRound);
      lines.add(new StoryLine(lines.size(), "p" + last.get("by"), text));
    }
    return lines;
  }
}
