package dev.unfork.impl.inner;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;

/**
 * One run of the inner protocol, from a genesis log to the next recovery.
 *
 * @param number from 1
 */
public record Execution(Chain chain, int number, Committee committee, Log genesis) {
  /** The execution after this one. */
  public Execution next(Committee remaining, Log newGenesis) {
    return new Execution(chain, number + 1, remaining, newGenesis);
  }

  /** This execution without its genesis. */
  public Instance instance() {
    return new Instance(chain, number, committee);
  }
}
