package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.BroadcastAgreed;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.BroadcastUnique;
import static dev.unfork.properties.internal.protocols.gadget.GadgetProperties.BroadcastValid;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.dolevstrong.internal.BroadcastRules;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import io.vavr.collection.List;

/** Dolev-Strong, weakened on purpose. */
enum BroadcastVariants implements Rules, BroadcastRules, Variant.Declaration {
  SHORT_BROADCAST(BroadcastAgreed, "Dolev-Strong is one round of Δ short") {
    @Override
    public int phases(Committee committee) {
      return committee.largestMinority();
    }
  },
  REPEATED_SIGNER(BroadcastAgreed, "one validator may sign a chain twice") {
    @Override
    public boolean hasDistinctSigners(SignatureChain chain) {
      return true;
    }
  },
  UNSIGNED_ORIGIN(BroadcastValid, "a chain need not start with its origin's signature") {
    @Override
    public boolean isFromOrigin(SignatureChain chain) {
      return !chain.links().isEmpty();
    }
  },
  EQUIVOCATION_DELIVERED(
      BroadcastUnique, "both bookmarks of an equivocating validator are delivered") {
    @Override
    public List<Log> deliverable(List<Log> extracted) {
      return extracted;
    }
  };

  private final Variant variant;

  BroadcastVariants(Property violates, String change) {
    variant = Variant.of(name(), WEAKENED, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }

  @Override
  public BroadcastRules broadcast() {
    return this;
  }
}
