package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.models.internal.repair.ClosedBoxNarrator;
import dev.unfork.models.internal.repair.OpenBoxNarrator;
import dev.unfork.models.internal.repair.RepairNarrator;
import dev.unfork.models.internal.repair.RetrievalNarrator;
import dev.unfork.models.internal.repair.StrongCommitNarrator;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.repair.conformance.RepairConformance;
import dev.unfork.properties.internal.protocols.repair.oracle.RepairLockstep;
import dev.unfork.properties.internal.protocols.repair.plan.RepairPlan;
import dev.unfork.properties.internal.protocols.repair.run.RepairSimulation;
import dev.unfork.properties.internal.protocols.repair.trace.RepairTrace;
import dev.unfork.properties.internal.protocols.repair.variants.RepairVariants;

/** Branch repair and fault detection, as the commands see them. */
public final class RepairProtocol {
  public static final Protocol<RepairPlan> DEFINITION =
      Protocol.<RepairPlan>of(
              "Gong, Camilo, Nayak, Lewis-Pye and Kate, \"Recover from Excessive Faults in Partially-Synchronous BFT SMR\"",
              RepairTrace.FORMAT)
          .simulation(
              new RepairSimulation(),
              "fork-and-repair",
              "nineteen",
              "two-eliminations",
              "rewritten-history",
              "crash-after-fork",
              "late-new-view",
              "stale-quorum")
          .variants(RepairVariants.ALL)
          .specification("repair", RepairNarrator::new, RepairConformance::new)
          .specification("strongcommit", StrongCommitNarrator::new)
          .specification("retrieval", RetrievalNarrator::new)
          .specification("openbox", OpenBoxNarrator::new)
          .specification("closedbox", ClosedBoxNarrator::new)
          .lockstep(new RepairLockstep())
          .build();

  private RepairProtocol() {}
}
