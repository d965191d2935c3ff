package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The constants that the properties depend on. The parties are p1 and onwards.
 *
 * @param alive whether the faulty are alive but corrupt
 * @param detectionOnly whether the replicas only detect faults, and do not run Algorithm 1
 */
record Conditions(
    int parties,
    Set<PartyId> faulty,
    int mostFaulty,
    long batch,
    boolean alive,
    boolean detectionOnly) {
  /**
   * Those of a simulated run. The faulty are not alive if they may also send whatever they like.
   */
  static Conditions of(Setup setup, boolean blind) {
    return new Conditions(
        setup.parties(),
        new LinkedHashSet<>(setup.faulty()),
        setup.faultBound(),
        setup.firstBatch(),
        !setup.silent() && !blind,
        setup.detector() == Setup.Detector.CLOSED);
  }

  /** The others, in order. */
  List<PartyId> correct() {
    return Parties.allBut(parties, faulty);
  }

  /** f + 1. */
  int third() {
    return (parties + 2) / 3;
  }

  /** One that is down counts as a faulty one that is not alive. */
  boolean promise(Property property, int down) {
    int count = faulty.size() + down;
    if (count > parties - 2) {
      return false;
    } else if (property.equals(RepairProperties.Safety)
        || property.equals(RepairProperties.Liveness)) {
      return count < third();
    } else if (property.equals(RepairProperties.Completeness)
        || property.equals(RepairProperties.Soundness)) {
      return true;
    }
    return !detectionOnly
        && promiseOfRepair(property, count <= mostFaulty, 3 * count < 2 * parties)
        && (down == 0 || staysLive(property, down));
  }

  /** A strong commit may need the vote of every replica that is not expelled. */
  private boolean staysLive(Property property, int down) {
    return !property.equals(RepairProperties.StrongLiveness) && faulty.size() + down < third();
  }

  private boolean promiseOfRepair(Property property, boolean withinBound, boolean belowTwoThirds) {
    if (property.equals(RepairProperties.StrongSafety)) {
      return withinBound;
    } else if (property.equals(RepairProperties.TwoEliminations)) {
      return belowTwoThirds;
    }
    return !RepairProperties.ONCE_SETTLED.contains(property)
        || withinBound && belowTwoThirds && (alive || faulty.isEmpty());
  }
}
