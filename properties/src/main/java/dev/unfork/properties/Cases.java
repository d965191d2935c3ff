package dev.unfork.properties;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * The adversaries of {@code unfork fuzz} as jqwik arbitraries. This class needs jqwik on the class
 * path.
 */
public final class Cases {
  private Cases() {}

  /**
   * Random cases for one role. jqwik does not shrink them, since {@link Case#check} does.
   *
   * @throws IllegalArgumentException if there is no such protocol or role
   */
  public static Arbitrary<Case> of(String protocol, String role) {
    Case.of(protocol, role, 1);
    return Arbitraries.randomValue(random -> Case.of(protocol, role, random.nextLong()));
  }

  /** Random runs of a cluster. jqwik does not shrink them, since {@link Attack#check} does. */
  public static Arbitrary<Attack> of(Fuzzer fuzzer) {
    return Arbitraries.randomValue(random -> fuzzer.attack(random.nextLong()));
  }
}
