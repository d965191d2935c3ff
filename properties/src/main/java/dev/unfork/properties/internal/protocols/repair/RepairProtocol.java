package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.models.internal.repair.ClosedBoxNarrator;
import dev.unfork.models.internal.repair.OpenBoxNarrator;
import dev.unfork.models.internal.repair.RepairNarrator;
import dev.unfork.models.internal.repair.RetrievalNarrator;
import dev.unfork.models.internal.repair.StrongCommitNarrator;
import dev.unfork.properties.internal.engine.protocol.Part;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.List;
import java.util.Optional;

/** Branch repair and fault detection, as the commands see them. */
public final class RepairProtocol {
  public static final Protocol<RepairPlan> DEFINITION =
      new Protocol<>(
          "Gong, Camilo, Nayak, Lewis-Pye and Kate, \"Recover from Excessive Faults in Partially-Synchronous BFT SMR\"",
          RepairTrace.FORMAT,
          Optional.of(new RepairSimulation()),
          List.of(
              "fork-and-repair",
              "nineteen",
              "two-eliminations",
              "rewritten-history",
              "crash-after-fork",
              "late-new-view",
              "stale-quorum",
              "signing-ahead",
              "last-round",
              "last-view"),
          RepairVariants.ALL,
          List.of(
              Part.of("repair", RepairNarrator::new, RepairConformance::new),
              Part.of("strongcommit", StrongCommitNarrator::new),
              Part.of("retrieval", RetrievalNarrator::new),
              Part.of("openbox", OpenBoxNarrator::new, OpenBoxConformance::new),
              Part.of("closedbox", ClosedBoxNarrator::new, ClosedBoxConformance::new)),
          Optional.of(RepairLockstep.LOCKSTEP),
          Optional.of(new RepairWorkload()));

  private RepairProtocol() {}
}
