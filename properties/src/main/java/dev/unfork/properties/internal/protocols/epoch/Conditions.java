package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.List;
import java.util.Set;

/** The constants that the properties depend on. The parties are p1 and onwards. */
record Conditions(
    int parties, int faults, long window, long buffer, long threshold, Set<PartyId> faulty) {
  /** Those of a simulated run. */
  static Conditions of(Parameters parameters, Set<PartyId> faulty) {
    return new Conditions(
        parameters.parties(),
        parameters.faults(),
        parameters.window(),
        parameters.buffer(),
        parameters.threshold(),
        faulty);
  }

  /** Δ of Theorem 9. */
  long fairnessBound() {
    return Bounds.fairness(parties - faults, window, buffer, threshold);
  }

  /** The others, in order. */
  List<PartyId> correct() {
    return Parties.allBut(parties, faulty);
  }

  PartyId leader(int epoch) {
    return new PartyId(epoch % parties + 1);
  }
}
