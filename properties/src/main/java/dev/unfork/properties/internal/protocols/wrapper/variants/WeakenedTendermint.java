package dev.unfork.properties.internal.protocols.wrapper.variants;

import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.wrapper.monitor.WrapperProperties;
import java.util.List;

/** Tendermint, short of one of the things that the wrapper assumes. */
final class WeakenedTendermint {
  private WeakenedTendermint() {}

  static List<Variant> all() {
    return List.of(
        Variant.weakened(
            "tendermint-no-lock",
            "Tendermint prevotes against its lock",
            WrapperProperties.INNER_AGREEMENT,
            new TendermintRules() {
              @Override
              public boolean lockAllows(int lockedRound, int validRound) {
                return true;
              }
            }),
        Variant.weakened(
            "tendermint-no-amnesia",
            "only double signing is a proof of guilt",
            WrapperProperties.FORK_CONVICTS,
            amnesia(false)),
        Variant.weakened(
            "tendermint-hasty-amnesia",
            "a proof of amnesia ignores the valid round",
            WrapperProperties.NO_FALSE_ACCUSATION,
            amnesia(true)));
  }

  private static TendermintRules amnesia(boolean proven) {
    return new TendermintRules() {
      @Override
      public boolean forgetsLock(int precommitRound, int validRound) {
        return proven;
      }
    };
  }
}
