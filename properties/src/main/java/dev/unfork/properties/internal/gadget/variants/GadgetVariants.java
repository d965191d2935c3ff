package dev.unfork.properties.internal.gadget.variants;

import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.properties.internal.catalog.Mutation;
import dev.unfork.properties.internal.catalog.Variant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every variant of the gadget, and its rules. */
public final class GadgetVariants {
  private static final List<Mutation<Rules>> OWN =
      Stream.of(
              PrintedRules.all(),
              WeakenedFreezing.all(),
              WeakenedRecovery.all(),
              WeakenedParts.broadcasts())
          .flatMap(List::stream)
          .toList();
  private static final List<Mutation<HotStuffRules>> INNER = WeakenedParts.hotStuff();

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.concat(OWN.stream().map(Mutation::variant), INNER.stream().map(Mutation::variant))
          .toList();

  private GadgetVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return Mutation.rulesOf(variant, OWN, Rules.RIGHT);
  }

  /** Sync HotStuff's rules in a variant, or the right ones. */
  public static HotStuffRules hotStuffRulesOf(Optional<Variant> variant) {
    return Mutation.rulesOf(variant, INNER, HotStuffRules.RIGHT);
  }
}
