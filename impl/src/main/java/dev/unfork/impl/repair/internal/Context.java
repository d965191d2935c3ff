package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.repair.Repair;

/** What never changes for one replica. */
public record Context(Repair repair, Rules rules, Signer self) {
  boolean isReplica(PartyId party) {
    return party.number() <= repair.parties();
  }

  int membersAfter(Block block) {
    return repair.parties() - block.expelled().size();
  }

  /** Whether this many new faults make a declaration after a block. Someone must remain. */
  boolean mayDeclare(Block parent, int guilty) {
    return guilty < membersAfter(parent) && rules.mayDeclare(guilty, membersAfter(parent));
  }

  Execution execution(Block root) {
    return repair.execution(
        root.branch(), Committee.ofSize(repair.parties()).without(root.expelled()), root.log());
  }
}
