package dev.unfork.properties.internal.gadget.variants;

import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.properties.internal.catalog.Names;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.Variant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A variant, with the rules that make it. */
public record Mutation(Variant variant, Rules rules, HotStuffRules hotStuff) {
  /** Every variant of the gadgets. */
  public static final List<Mutation> ALL =
      Stream.of(
              PrintedRules.all(),
              WeakenedFreezing.all(),
              WeakenedRecovery.all(),
              WeakenedParts.all())
          .flatMap(List::stream)
          .toList();

  /** The rules of a variant, or the right ones. */
  public static Rules rulesOf(Optional<Variant> variant) {
    return find(variant).map(Mutation::rules).orElse(Rules.RIGHT);
  }

  /** Sync HotStuff's rules in a variant, or the right ones. */
  public static HotStuffRules hotStuffRulesOf(Optional<Variant> variant) {
    return find(variant).map(Mutation::hotStuff).orElse(HotStuffRules.RIGHT);
  }

  static Mutation of(
      Variant.Origin origin, String name, String change, Property violates, Rules rules) {
    return new Mutation(new Variant(name, origin, change, violates), rules, HotStuffRules.RIGHT);
  }

  static Mutation weakened(String name, String change, Property violates, Rules rules) {
    return of(Variant.Origin.WEAKENED, name, change, violates, rules);
  }

  private static Optional<Mutation> find(Optional<Variant> variant) {
    return variant.map(
        wanted -> Names.choose("variant", wanted.name(), ALL, m -> m.variant.name()));
  }
}
