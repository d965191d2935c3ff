package dev.unfork.impl.accountable;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;

/**
 * One run of the inner protocol, from a genesis log to a fork.
 *
 * @param number from 1
 */
public record Execution(Chain chain, int number, Committee committee, Log genesis) {
  /** The execution after this one. */
  public Execution next(Committee remaining, Log newGenesis) {
    return new Execution(chain, number + 1, remaining, newGenesis);
  }
}
