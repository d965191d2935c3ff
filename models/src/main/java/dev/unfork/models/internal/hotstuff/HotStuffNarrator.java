package dev.unfork.models.internal.hotstuff;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Tells a behaviour of module HotStuff, vote by vote. */
public final class HotStuffNarrator implements Narrator {
  @Override
  public List<StoryLine> tell(List<TlaValue> states) {
    List<StoryLine> lines = new ArrayList<>();
    lines.add(
        new StoryLine(
            0,
            "",
            "the faulty processes sign whatever completes a quorum; x2 is block x of view 2"));
    for (TlaValue state : states.subList(1, states.size())) {
      TlaValue last = state.get("last");
      TlaValue ballot = last.get("ballot");
      String chain =
          ballot.get("block").elements().stream()
              .map(link -> link.get("value").asText() + link.get("view").asInt())
              .collect(Collectors.joining(" ", "[", "]"));
      lines.add(
          new StoryLine(
              lines.size(),
              Phrases.party(last.get("by")),
              "casts its " + ballot.get("phase").asText() + " vote for " + chain));
    }
    return lines;
  }
}
