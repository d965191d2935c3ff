package dev.unfork.properties.internal.engine.oracle;

import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.lockstep.Comparison;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.ReferenceMachine;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Where scripts come from: the generator of {@code fuzz}, and the stored attacks. */
public final class Scripts {
  private static final int MAX_SEEDS = 5_000;

  private Scripts() {}

  /** The script of one party with this role, in the first run from this seed on that has one. */
  public static <P extends Record> Script random(Protocol<P> protocol, String role, long seed) {
    SplittableRandom seeds = new SplittableRandom(seed);
    long next = seed;
    while (true) {
      List<Script> scripts =
          protocol.lockstep().scripts().apply(protocol.generate(next), Optional.empty()).stream()
              .filter(script -> script.role().equals(role))
              .toList();
      if (!scripts.isEmpty()) {
        return scripts.get(seeds.nextInt(scripts.size())).from("seed " + seed);
      }
      next = seeds.nextLong();
    }
  }

  /** The variants that the protocol's roles can show. */
  static List<Variant> shown(Protocol<?> protocol) {
    return protocol.variants().stream().filter(protocol.lockstep().shows()).toList();
  }

  /** The reference beside one of its variants. */
  static Comparison against(Lockstep<?> lockstep, Variant variant) {
    return new Comparison(lockstep, new ReferenceMachine(lockstep, Optional.of(variant)));
  }

  /** A difference between a variant and the reference: in its stored run, if that is scripted. */
  static <P extends Record> Difference attack(Protocol<P> protocol, Variant variant) {
    Comparison comparison = against(protocol.lockstep(), variant);
    Record stored = ScenarioReader.stored(protocol, variant.name()).plan();
    P plan = protocol.simulation().planType().cast(stored);
    for (long seed = 1; seed <= MAX_SEEDS; seed++) {
      for (Script script : protocol.lockstep().scripts().apply(plan, Optional.of(variant))) {
        Optional<Difference> difference =
            comparison.firstDifference(script.from("the stored run " + variant.name()));
        if (difference.isPresent()) {
          return difference.get();
        }
      }
      plan = protocol.generate(seed);
    }
    throw new IllegalStateException("no party's outputs show the variant " + variant.name());
  }
}
