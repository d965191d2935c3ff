package dev.unfork.properties.internal.protocols.wrapper.variants;

import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.wrapper.monitor.WrapperProperties;
import java.util.List;

/** HotStuff, short of one of the things that the wrapper assumes. */
final class WeakenedHotStuff {
  private WeakenedHotStuff() {}

  static List<Variant> all() {
    return List.of(
        Variant.weakened(
            "hotstuff-lock-ignored",
            "HotStuff prepares against its lock",
            WrapperProperties.INNER_AGREEMENT,
            new VotingRules() {
              @Override
              public boolean lockAllows(int lockedView, int parentView) {
                return true;
              }
            }),
        Variant.weakened(
            "hotstuff-no-amnesia",
            "in HotStuff, only double signing is a proof of guilt",
            WrapperProperties.FORK_CONVICTS,
            new VotingRules() {
              @Override
              public boolean forgetsLock(int commitView, int parentView) {
                return false;
              }
            }));
  }
}
