package dev.unfork.properties.internal.engine.oracle;

import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The fixed cases, which are the vectors and which {@code conform} runs too. They come in batches,
 * since making one takes a search.
 */
final class Suite {
  /** The longest of the histories. */
  static final int LONG = 300;

  /** A difference in this one is still short enough to read. */
  private static final int SHORT = 40;

  private static final int RANDOM_PER_ROLE = 25;

  private Suite() {}

  /** The batches of some roles. They must be made in order. */
  static List<Supplier<List<TestCase>>> of(Protocol<?> protocol, List<String> roles) {
    List<TestCase> basic = protocol.lockstep().written().basic();
    List<Supplier<List<TestCase>>> batches = new ArrayList<>();
    for (Variant variant : Scripts.shown(protocol)) {
      if (basic.stream().noneMatch(it -> it.name().equals(variant.name()))) {
        batches.add(() -> against(protocol, variant, roles));
      }
    }
    NearMisses nearMisses = new NearMisses(protocol.lockstep());
    Scripts.inRoles(roles, basic).forEach(it -> batches.add(() -> nearMisses.of(it)));
    for (String role : roles) {
      batches.add(
          () ->
              IntStream.rangeClosed(1, RANDOM_PER_ROLE)
                  .mapToObj(
                      seed ->
                          new TestCase(
                              Text.format("random-%02d", seed),
                              "A random adversary.",
                              Scripts.random(protocol, role, seed)))
                  .toList());
    }
    batches.add(() -> longHistories(protocol, roles, SHORT));
    batches.add(() -> longHistories(protocol, roles, LONG));
    return batches;
  }

  static List<TestCase> longHistories(Protocol<?> protocol, List<String> roles, int length) {
    return Scripts.inRoles(roles, protocol.lockstep().written().longHistories(length)).stream()
        .map(
            it ->
                new TestCase(
                    it.name() + "-" + length,
                    it.description(),
                    it.script().named(it.script().name() + "-" + length)))
        .toList();
  }

  private static List<TestCase> against(Protocol<?> protocol, Variant variant, List<String> roles) {
    Difference found = Scripts.attack(protocol, variant);
    if (!roles.contains(found.script().role())) {
      return List.of();
    }
    Script script = Scripts.against(protocol.lockstep(), variant).shrink(found).script();
    return List.of(new TestCase(variant.name(), "Fails if " + variant.change() + ".", script));
  }
}
