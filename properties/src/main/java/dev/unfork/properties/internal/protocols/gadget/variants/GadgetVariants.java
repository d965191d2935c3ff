package dev.unfork.properties.internal.protocols.gadget.variants;

import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.catalog.VariantRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every variant of the gadget, and its rules. */
public final class GadgetVariants {
  private static final List<VariantRules<Rules>> OWN =
      Stream.of(
              PrintedRules.all(),
              WeakenedFreezing.all(),
              WeakenedRecovery.all(),
              WeakenedParts.broadcasts())
          .flatMap(List::stream)
          .toList();
  private static final List<VariantRules<HotStuffRules>> INNER = WeakenedParts.hotStuff();

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.concat(
              OWN.stream().map(VariantRules::variant), INNER.stream().map(VariantRules::variant))
          .toList();

  private GadgetVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, OWN, Rules.RIGHT);
  }

  /** Sync HotStuff's rules in a variant, or the right ones. */
  public static HotStuffRules hotStuffRulesOf(Optional<Variant> variant) {
    return VariantRules.rulesOf(variant, INNER, HotStuffRules.RIGHT);
  }
}
