package dev.unfork.properties.internal.protocols.wrapper.variants;

import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.catalog.VariantRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every variant of the wrapper, and its rules. */
public final class WrapperVariants {
  private static final List<VariantRules<Rules>> OWN =
      Stream.of(PrintedRules.all(), WeakenedWaits.all(), WeakenedChecks.all())
          .flatMap(List::stream)
          .toList();
  private static final List<VariantRules<TendermintRules>> INNER = WeakenedTendermint.all();

  private static final List<VariantRules<VotingRules>> HOT_STUFF = WeakenedHotStuff.all();

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.of(OWN, INNER, HOT_STUFF)
          .<Variant>flatMap(some -> some.stream().map(VariantRules::variant))
          .toList();

  private WrapperVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, OWN, Rules.RIGHT);
  }

  /** Tendermint's rules in a variant, or the right ones. */
  public static TendermintRules tendermintRulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, INNER, TendermintRules.RIGHT);
  }

  /** HotStuff's rules in a variant, or the right ones. */
  public static VotingRules hotStuffRulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, HOT_STUFF, VotingRules.RIGHT);
  }
}
