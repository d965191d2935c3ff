package dev.unfork.properties.internal.engine.oracle;

import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.lockstep.Comparison;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.ReferenceMachine;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Where scripts come from: the generator of {@code fuzz}, the written cases, and the stored
 * attacks.
 */
public final class Scripts {
  private static final int MAX_SEEDS = 5_000;

  private static final int MOST_ALTERATIONS = 5;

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

  /** A basic case of this role with a few random alterations. */
  public static Script altered(Lockstep<?> lockstep, String role, long seed) {
    SeededRandom random = new SeededRandom(seed);
    Script script = random.pick(inRoles(List.of(role), lockstep.written().basic())).script();
    for (int left = random.between(2, MOST_ALTERATIONS); left > 0; left--) {
      Alterations alterations = new Alterations(lockstep, script);
      int index = random.between(0, script.inputs().size() - 2);
      script =
          random.chance(0.3) && !Script.isTick(script.inputs().get(index))
              ? alterations.moved(index, random.oneOf(-8, -3, -2, -1, 0, 1, 2, 3))
              : random
                  .pick(random.chance(0.1) ? alterations.ofStart() : alterations.of(index))
                  .result()
                  .get()
                  .orElse(script);
    }
    return script.named("seed " + seed + ", " + script.name() + " with random changes");
  }

  /** A script of any sort: simulated, altered or, now and then, a long history. */
  public static Script any(Protocol<?> protocol, String role, long seed) {
    SeededRandom random = new SeededRandom(~seed);
    if (random.chance(0.05)) {
      return random
          .pick(Suite.longHistories(protocol, List.of(role), random.between(2, Suite.LONG)))
          .script();
    }
    return random.chance(0.5)
        ? random(protocol, role, seed)
        : altered(protocol.lockstep(), role, seed);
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

  static List<TestCase> inRoles(List<String> roles, List<TestCase> cases) {
    return cases.stream().filter(it -> roles.contains(it.script().role())).toList();
  }
}
