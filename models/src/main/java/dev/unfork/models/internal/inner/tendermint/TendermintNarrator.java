package dev.unfork.models.internal.inner.tendermint;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;

/** Tells a behaviour of module Tendermint, vote by vote. */
public final class TendermintNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "the faulty processes sign whatever completes a quorum";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    TlaValue ballot = last.get("ballot");
    int validRound = ballot.getInt("validRound");
    return Text.format(
            "%ss %s in round %s",
            ballot.getText("kind"), ballot.getText("block"), ballot.get("round"))
        + (validRound < 0 ? "" : ", relying on the polka of round " + validRound);
  }
}
