package dev.unfork.properties.internal.protocols.wrapper.variants;

import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every variant of the wrapper, and its rules. */
public final class WrapperVariants {

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.of(
              PrintedRules.all(),
              WeakenedWaits.all(),
              WeakenedChecks.all(),
              WeakenedTendermint.all(),
              WeakenedHotStuff.all())
          .flatMap(List::stream)
          .toList();

  private WrapperVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.class, Rules.RIGHT);
  }

  /** Tendermint's rules in a variant, or the right ones. */
  public static TendermintRules tendermintRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, TendermintRules.class, TendermintRules.RIGHT);
  }

  /** HotStuff's rules in a variant, or the right ones. */
  public static VotingRules hotStuffRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, VotingRules.class, VotingRules.RIGHT);
  }
}
