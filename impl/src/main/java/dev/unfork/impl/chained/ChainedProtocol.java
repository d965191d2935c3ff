package dev.unfork.impl.chained;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.inner.Execution;
import io.vavr.control.Option;

/**
 * An accountable protocol that commits a chain of blocks. When its ledger holds someone guilty, the
 * same step sends a message that would convince an empty ledger too.
 */
public interface ChainedProtocol extends AccountableProtocol {
  /** The block at a height from 1 on, of the one chain that a ledger of this protocol follows. */
  Option<Certified> decided(Ledger ledger, int height);

  /** Whether the proof shows, by itself, that the block is a committed child of the parent. */
  boolean proves(Execution execution, Decision parent, Certified child);
}
