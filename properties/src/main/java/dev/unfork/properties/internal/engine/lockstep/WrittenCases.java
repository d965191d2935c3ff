package dev.unfork.properties.internal.engine.lockstep;

import java.util.List;
import java.util.Set;

/**
 * The scripts that are written for a protocol, since its simulated runs are short, and seldom stand
 * on the edge of a rule.
 */
public interface WrittenCases {
  /**
   * Short scripts in which each input matters and each threshold is just reached, so that every
   * small change to one is a near miss.
   */
  List<TestCase> basic();

  /** Scripts in which an answer depends on what came this many messages before. */
  List<TestCase> longHistories(int length);

  /** The fields whose numbers are parties. */
  Set<String> partyFields();

  /** Whether a changed script keeps to what the protocol's page lets a program take for granted. */
  default boolean isPossible(Script script) {
    return true;
  }
}
