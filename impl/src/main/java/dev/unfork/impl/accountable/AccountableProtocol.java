package dev.unfork.impl.accountable;

import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;

/**
 * A replication protocol whose forks can be blamed on someone. An implementation promises:
 *
 * <ul>
 *   <li>with less than ρ_C of the stake faulty, no ledger is ever forked;
 *   <li>a ledger that is forked and has been handed its own messages holds at least ρ_C of the
 *       stake guilty, and no ledger ever holds a correct party guilty;
 *   <li>a ledger that is handed all that another has sent knows at least as much as that one.
 * </ul>
 */
public interface AccountableProtocol {
  /** What is known of an execution before any message. */
  Ledger ledger(Execution execution);

  /** A party at the start of an execution. One that is no member only listens. */
  Replica start(Execution execution, Signer self);
}
