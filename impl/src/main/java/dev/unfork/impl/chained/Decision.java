package dev.unfork.impl.chained;

import dev.unfork.impl.core.Log;

/**
 * A committed block of one execution.
 *
 * @param height from 1; the genesis has 0
 * @param name tells it from the other children of its parent
 * @param round when it was proposed, or 0 if the replicas need not agree on that
 * @param log all transactions up to it
 */
public record Decision(int height, String name, int round, Log log) {
  /** What an execution starts from. */
  public static Decision genesis(Log log) {
    return new Decision(0, "", 0, log);
  }
}
