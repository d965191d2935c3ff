package dev.unfork.properties.internal.predicates;

import java.util.List;

/**
 * What a predicate says of one property.
 *
 * @param promised whether the whole trace keeps the property's assumptions
 * @param violated whether it was broken while they were kept
 * @param exact whether the monitors must find just this; if not, they still must not let a broken
 *     property hold
 * @param timed whether it has deadlines, so that it must not hold while silence would break it
 */
record Opinion(
    String property,
    boolean broken,
    boolean promised,
    boolean violated,
    boolean exact,
    boolean timed) {
  static Opinion of(String property, boolean broken, boolean promised) {
    return new Opinion(property, broken, promised, broken && promised, true, false);
  }

  /** For a property of which only a part is promised. */
  Opinion violatedIf(boolean brokenWhilePromised) {
    return new Opinion(property, broken, promised, brokenWhilePromised, exact, timed);
  }

  /** For a trace that leaves the assumptions, given the opinions on what happened before it did. */
  Opinion promisedOnlyFor(List<Opinion> before) {
    boolean early =
        before.stream().anyMatch(opinion -> opinion.property.equals(property) && opinion.violated);
    return new Opinion(property, broken, false, broken && early, exact, timed);
  }

  /** Lets the monitors check less, since something more basic is broken. */
  Opinion exactUnless(boolean basicBreach) {
    return new Opinion(property, broken, promised, violated, exact && !basicBreach, timed);
  }

  Opinion withDeadlines() {
    return new Opinion(property, broken, promised, violated, exact, true);
  }
}
