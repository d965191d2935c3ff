package dev.unfork.properties.internal.protocols.repair.variants;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.repair.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.repair.monitor.RepairProperties;
import java.util.List;
import java.util.stream.Stream;

/** Algorithm 1, short of one of its rules or of their repairs. */
final class WeakenedRepair {
  private WeakenedRepair() {}

  static List<Variant> all() {
    return Stream.concat(ofSafety().stream(), ofLiveness().stream()).toList();
  }

  private static List<Variant> ofSafety() {
    return List.of(
        Variant.partial(
            "no-own-marker",
            "a replica strong-commits whatever its own marker",
            RepairProperties.STRONG_SAFETY,
            new Rules() {
              @Override
              public boolean ownMarkerAllows(int marker, int height) {
                return true;
              }
            }),
        Variant.weakened(
            "strong-commit-ignored",
            "line 18 is dropped, so a replica may leave what it has strongly committed",
            RepairProperties.STRONG_SAFETY,
            new Rules() {
              @Override
              public boolean isOpen(Log branch, Log settled) {
                return true;
              }
            }),
        Variant.weakened(
            "unverified-chain",
            "retrieved blocks are not verified",
            RepairProperties.SAFETY,
            new Rules() {
              @Override
              public boolean verifiesBlocks() {
                return false;
              }
            }),
        Variant.weakened(
            "small-declaration",
            "a block may declare any number of faults",
            RepairProperties.TWO_ELIMINATIONS,
            new Rules() {
              @Override
              public boolean mayDeclare(int guilty, int members) {
                return guilty > 0;
              }
            }));
  }

  private static List<Variant> ofLiveness() {
    return List.of(
        Variant.partial(
            "private-anchor",
            "the votes for a strong commit are not passed on",
            RepairProperties.CONVERGENCE,
            new Rules() {
              @Override
              public boolean sharesAnchor() {
                return false;
              }
            }),
        Variant.partial(
            "no-padding",
            "a branch is not padded to rise above the markers",
            RepairProperties.STRONG_LIVENESS,
            new Rules() {
              @Override
              public boolean pads() {
                return false;
              }
            }),
        Variant.weakened(
            "no-declaration",
            "no block declares faults",
            RepairProperties.FORK_EXPELS,
            new Rules() {
              @Override
              public boolean mayDeclare(int guilty, int members) {
                return false;
              }
            }),
        Variant.weakened(
            "hasty-halt",
            "one proven fault stops the inner protocol",
            RepairProperties.LIVENESS,
            new Rules() {
              @Override
              public boolean halts(int guilty, int members) {
                return guilty > 0;
              }
            }),
        Variant.weakened(
            "no-doubling",
            "a retrieval asks for b blocks each time",
            RepairProperties.RETRIEVAL_ROUNDS,
            new Rules() {
              @Override
              public int nextBatch(int last) {
                return last;
              }
            }));
  }
}
