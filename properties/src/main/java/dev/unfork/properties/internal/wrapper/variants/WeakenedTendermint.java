package dev.unfork.properties.internal.wrapper.variants;

import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import java.util.List;

/** Tendermint, short of one of the things that the wrapper assumes. */
final class WeakenedTendermint {
  private WeakenedTendermint() {}

  static List<Mutation> all() {
    return List.of(
        mutation(
            "tendermint-no-lock",
            "Tendermint prevotes against its lock",
            WrapperProperties.INNER_AGREEMENT,
            new TendermintRules() {
              @Override
              public boolean lockAllows(int lockedRound, int validRound) {
                return true;
              }
            }),
        mutation(
            "tendermint-no-amnesia",
            "only double signing is a proof of guilt",
            WrapperProperties.FORK_CONVICTS,
            amnesia(false)),
        mutation(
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

  private static Mutation mutation(
      String name, String change, Property violates, TendermintRules rules) {
    return new Mutation(
        new Variant(name, Variant.Origin.WEAKENED, change, violates), Rules.RIGHT, rules);
  }
}
