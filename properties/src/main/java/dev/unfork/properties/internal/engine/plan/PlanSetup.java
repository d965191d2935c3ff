package dev.unfork.properties.internal.engine.plan;

import dev.unfork.impl.core.PartyId;
import java.util.List;

/** Who takes part in a run. */
public interface PlanSetup {
  /** How many: they are p1 and onwards. */
  int parties();

  /** Those that are faulty from the start. */
  default List<PartyId> faulty() {
    return List.of();
  }

  /** Those that are no validators. */
  default List<PartyId> clients() {
    return List.of();
  }

  /** All parties, in order. */
  default List<PartyId> everyone() {
    return Parties.upTo(parties());
  }

  /** Those that are correct at the start, in order. */
  default List<PartyId> correct() {
    return Parties.allBut(parties(), faulty());
  }

  /** Who signs for the scripted protocol, and is no party. */
  default PartyId referee() {
    return new PartyId(parties() + 1);
  }
}
