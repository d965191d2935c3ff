package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.ForkConvicts;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.InnerAgreement;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.NoFalseAccusation;

import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;

/** Tendermint, short of one of the things that the wrapper assumes. */
enum TendermintVariants implements TendermintRules, Variant.Declaration {
  TENDERMINT_NO_LOCK(InnerAgreement, "Tendermint prevotes against its lock") {
    @Override
    public boolean lockAllows(int lockedRound, int validRound) {
      return true;
    }
  },
  TENDERMINT_NO_AMNESIA(ForkConvicts, "only double signing is a proof of guilt") {
    @Override
    public boolean forgetsLock(int precommitRound, int validRound) {
      return false;
    }
  },
  TENDERMINT_HASTY_AMNESIA(NoFalseAccusation, "a proof of amnesia ignores the valid round") {
    @Override
    public boolean forgetsLock(int precommitRound, int validRound) {
      return true;
    }
  };

  private final Variant variant;

  TendermintVariants(Property violates, String change) {
    variant = Variant.of(name(), WEAKENED, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }
}
