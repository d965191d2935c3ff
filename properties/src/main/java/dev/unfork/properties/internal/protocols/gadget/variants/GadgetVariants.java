package dev.unfork.properties.internal.protocols.gadget.variants;

import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every variant of the gadget, and its rules. */
public final class GadgetVariants {

  /** In the order of the docs. */
  public static final List<Variant> ALL =
      Stream.of(
              PrintedRules.all(),
              WeakenedFreezing.all(),
              WeakenedRecovery.all(),
              WeakenedParts.broadcasts(),
              WeakenedParts.hotStuff())
          .flatMap(List::stream)
          .toList();

  private GadgetVariants() {}

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.class, Rules.RIGHT);
  }

  /** Sync HotStuff's rules in a variant, or the right ones. */
  public static HotStuffRules hotStuffRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, HotStuffRules.class, HotStuffRules.RIGHT);
  }
}
