package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.CertifiablySafe;

import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;

/** Sync HotStuff, weakened on purpose. */
enum SyncHotStuffVariants implements HotStuffRules, Variant.Declaration {
  HOTSTUFF_HASTY_COMMIT(CertifiablySafe, "Sync HotStuff commits after Δ") {
    @Override
    public long commitWait(int delta) {
      return delta;
    }
  },
  HOTSTUFF_NO_LOCK(CertifiablySafe, "a view of Sync HotStuff may open below a lock") {
    @Override
    public boolean lockAllows(Certificate lock, Certificate parent) {
      return true;
    }
  };

  private final Variant variant;

  SyncHotStuffVariants(Property violates, String change) {
    variant = Variant.of(name(), WEAKENED, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }
}
