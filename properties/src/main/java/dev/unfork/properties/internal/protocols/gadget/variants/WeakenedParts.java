package dev.unfork.properties.internal.protocols.gadget.variants;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.dolevstrong.internal.BroadcastRules;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.HotStuffRules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.gadget.monitor.GadgetProperties;
import java.util.List;

/** Dolev-Strong and Sync HotStuff, weakened on purpose. */
final class WeakenedParts {
  private WeakenedParts() {}

  static List<Variant> broadcasts() {
    return List.of(
        broadcast(
            "short-broadcast",
            "Dolev-Strong is one round of Δ short",
            GadgetProperties.BROADCAST_AGREED,
            new BroadcastRules() {
              @Override
              public int phases(Committee committee) {
                return committee.largestMinority();
              }
            }),
        broadcast(
            "repeated-signer",
            "one validator may sign a chain twice",
            GadgetProperties.BROADCAST_AGREED,
            new BroadcastRules() {
              @Override
              public boolean hasDistinctSigners(SignatureChain chain) {
                return true;
              }
            }),
        broadcast(
            "unsigned-origin",
            "a chain need not start with its origin's signature",
            GadgetProperties.BROADCAST_VALID,
            new BroadcastRules() {
              @Override
              public boolean isFromOrigin(SignatureChain chain) {
                return !chain.links().isEmpty();
              }
            }),
        broadcast(
            "equivocation-delivered",
            "both bookmarks of an equivocating validator are delivered",
            GadgetProperties.BROADCAST_UNIQUE,
            new BroadcastRules() {
              @Override
              public io.vavr.collection.List<Log> deliverable(
                  io.vavr.collection.List<Log> extracted) {
                return extracted;
              }
            }));
  }

  static List<Variant> hotStuff() {
    return List.of(
        Variant.weakened(
            "hotstuff-hasty-commit",
            "Sync HotStuff commits after Δ",
            GadgetProperties.CERTIFIABLY_SAFE,
            new HotStuffRules() {
              @Override
              public long commitWait(int delta) {
                return delta;
              }
            }),
        Variant.weakened(
            "hotstuff-no-lock",
            "a view of Sync HotStuff may open below a lock",
            GadgetProperties.CERTIFIABLY_SAFE,
            new HotStuffRules() {
              @Override
              public boolean lockAllows(Certificate lock, Certificate parent) {
                return true;
              }
            }));
  }

  private static Variant broadcast(
      String name, String change, Property violates, BroadcastRules rules) {
    return Variant.weakened(
        name,
        change,
        violates,
        new Rules() {
          @Override
          public BroadcastRules broadcast() {
            return rules;
          }
        });
  }
}
