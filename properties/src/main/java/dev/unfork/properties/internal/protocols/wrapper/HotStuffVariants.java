package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.ForkConvicts;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.InnerAgreement;

import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;

/** HotStuff, short of one of the things that the wrapper assumes. */
enum HotStuffVariants implements VotingRules, Variant.Declaration {
  HOTSTUFF_LOCK_IGNORED(InnerAgreement, "HotStuff prepares against its lock") {
    @Override
    public boolean lockAllows(int lockedView, int parentView) {
      return true;
    }
  },
  HOTSTUFF_NO_AMNESIA(ForkConvicts, "in HotStuff, only double signing is a proof of guilt") {
    @Override
    public boolean forgetsLock(int commitView, int parentView) {
      return false;
    }
  };

  private final Variant variant;

  HotStuffVariants(Property violates, String change) {
    variant = Variant.of(name(), WEAKENED, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }
}
