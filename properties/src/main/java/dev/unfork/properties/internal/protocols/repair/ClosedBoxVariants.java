package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PRINTED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.Completeness;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.Soundness;

import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;

/** Algorithm 2 as printed, and weakened. */
enum ClosedBoxVariants implements HistoryRules, Variant.Declaration {
  CLOSED_BOX_ANY_SECOND(
      PRINTED, Soundness, "Algorithm 2, line 15: any two different entries convict") {
    @Override
    public boolean clash(int number, int other) {
      return true;
    }
  },
  CLOSED_BOX_CUT_BIN(
      PRINTED,
      Soundness,
      "Algorithm 2, line 45: a step is replayed on whatever history the accuser shows") {
    @Override
    public boolean mayReplay(boolean isWhole) {
      return true;
    }
  },
  CLOSED_BOX_NO_NUMBERS(WEAKENED, Completeness, "a number may be used twice") {
    @Override
    public boolean clash(int number, int other) {
      return false;
    }
  };

  private final Variant variant;

  ClosedBoxVariants(Variant.Origin origin, Property violates, String change) {
    variant = Variant.of(name(), origin, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }
}
