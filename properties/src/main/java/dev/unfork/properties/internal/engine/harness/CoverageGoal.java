package dev.unfork.properties.internal.engine.harness;

import dev.unfork.properties.internal.engine.mutation.InjectionLog;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * A hard case that random runs must get to, so that a campaign shows its own reach.
 *
 * @param share the least share of runs; about half of what the generator gives
 * @param trigger whether something that was seen reaches it: an event, a message sent, or a fact
 * @param after the goals that must have been reached before
 */
public record CoverageGoal(
    String name, double share, Predicate<Object> trigger, List<CoverageGoal> after) {
  /** One that nothing triggers. The protocol's own code must {@link Coverage#mark} it. */
  public static CoverageGoal goal(String name, double share) {
    return new CoverageGoal(name, share, seen -> false, List.of());
  }

  /** One that anything of a type reaches. */
  public static CoverageGoal goal(String name, double share, Class<?> type) {
    return new CoverageGoal(name, share, type::isInstance, List.of());
  }

  /** One that something of a type reaches, if it passes a test. */
  public static <T extends @NonNull Object> CoverageGoal goal(
      String name, double share, Class<T> type, Predicate<T> test) {
    return new CoverageGoal(
        name, share, seen -> type.isInstance(seen) && test.test(type.cast(seen)), List.of());
  }

  /**
   * That a correct party takes in an altered message whose kind starts with one of these names, or
   * any if there are none.
   */
  public static CoverageGoal altered(String name, double share, String... kinds) {
    return goal(
        name,
        share,
        InjectionLog.Accepted.class,
        accepted -> kinds.length == 0 || Stream.of(kinds).anyMatch(accepted.kind()::startsWith));
  }

  /** The same, but only once another has been reached. That one need not be listed itself. */
  public CoverageGoal after(CoverageGoal earlier) {
    return new CoverageGoal(name, share, trigger, List.of(earlier));
  }
}
