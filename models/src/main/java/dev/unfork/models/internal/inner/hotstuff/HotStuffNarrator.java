package dev.unfork.models.internal.inner.hotstuff;

import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.stream.Collectors;

/** Tells a behaviour of module HotStuff, vote by vote. */
public final class HotStuffNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "the faulty processes sign whatever completes a quorum; x2 is block x of view 2";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    TlaValue ballot = last.get("ballot");
    String block =
        ballot.getAll("block").stream()
            .map(link -> link.getText("value") + link.getInt("view"))
            .collect(Collectors.joining(" ", "[", "]"));
    return "casts its " + ballot.getText("phase") + " vote for " + block;
  }
}
