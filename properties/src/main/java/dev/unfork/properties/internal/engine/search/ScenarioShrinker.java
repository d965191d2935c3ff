package dev.unfork.properties.internal.engine.search;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.mutation.Injection;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Makes a failing run small: first the blind adversary's messages, then the plan, and so on in
 * turn.
 */
public final class ScenarioShrinker {
  private ScenarioShrinker() {}

  /** A run that breaks the same property. Its description says so, and ends with the origin. */
  public static <P extends Record> Scenario<P> shrink(
      Scenario<P> failing, Property property, String origin) {
    Simulation<P, ?, ?> simulation = failing.protocol().simulation();
    BiPredicate<P, Injections> fails =
        (plan, injections) -> {
          try {
            return simulation
                .run(plan, failing.variant(), injections)
                .violationOf(property)
                .isPresent();
          } catch (RuntimeException | StackOverflowError crash) {
            // Wrong rules may throw in a smaller run. That must not lose the violation in hand.
            return false;
          }
        };
    P plan = failing.plan();
    Injections injections = failing.listed().injections();
    for (boolean first = true; ; first = false) {
      P current = plan;
      Injections fewer = fewest(injections, less -> fails.test(current, less));
      if (!first && fewer.equals(injections)) {
        return new Scenario<>(
            failing.protocol(),
            failing.variant(),
            "Breaks " + property.name() + ". " + origin,
            plan,
            injections);
      }
      injections = fewer;
      plan = Shrinker.shrink(plan, simulation.planType(), less -> fails.test(less, fewer));
    }
  }

  private static Injections fewest(Injections injections, Predicate<Injections> fails) {
    if (!(injections instanceof Injections.Listed listed) || fails.test(Injections.NONE)) {
      return Injections.NONE;
    }
    List<Injection> kept = listed.all();
    for (int chunk = kept.size(); chunk > 0; chunk /= 2) {
      for (int end = kept.size(); end > 0; end -= chunk) {
        List<Injection> less = new ArrayList<>(kept);
        less.subList(Math.max(0, end - chunk), end).clear();
        kept = fails.test(new Injections.Listed(less)) ? less : kept;
      }
    }
    return new Injections.Listed(kept);
  }
}
