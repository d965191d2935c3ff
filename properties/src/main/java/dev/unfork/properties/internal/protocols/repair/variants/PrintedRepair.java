package dev.unfork.properties.internal.protocols.repair.variants;

import dev.unfork.impl.repair.internal.Divergence;
import dev.unfork.impl.repair.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.repair.monitor.RepairProperties;
import java.util.List;
import java.util.stream.Stream;

/** Algorithm 1 and the definitions before it, as printed. */
final class PrintedRepair {
  private PrintedRepair() {}

  static List<Variant> all() {
    return Stream.concat(commits().stream(), shifts().stream()).toList();
  }

  private static List<Variant> commits() {
    return List.of(
        Variant.printed(
            "ancestor-commit",
            "a strong quorum commits any block, with its ancestors",
            RepairProperties.STRONG_SAFETY,
            new Rules() {
              @Override
              public boolean quorumSuffices(boolean parentIsStrong) {
                return true;
              }
            }),
        Variant.printed(
            "direct-endorsement",
            "a vote endorses its own block whatever its marker",
            RepairProperties.ONE_ENDORSEMENT,
            new Rules() {
              @Override
              public int shownMarker(int marker, int height) {
                return Math.min(marker, height - 1);
              }
            }),
        Variant.printed(
            "scaled-quorum",
            "once few enough faults remain, the strong quorum is ⌈(n − b)(2f + 1)/n⌉",
            RepairProperties.STRONG_SAFETY,
            new Rules() {
              @Override
              public int strongQuorum(int parties, int mostFaulty, int removed) {
                int left = parties - removed;
                return 3 * (mostFaulty - removed) <= left
                    ? (left * (2 * ((parties - 1) / 3) + 1) + parties - 1) / parties
                    : Rules.super.strongQuorum(parties, mostFaulty, removed);
              }
            }));
  }

  private static List<Variant> shifts() {
    return List.of(
        Variant.printed(
            "stale-marker",
            "the marker moves only on a shift that Ω* decides",
            RepairProperties.ONE_ENDORSEMENT,
            new Rules() {
              @Override
              public boolean remembersVotes(Shift shift) {
                return shift == Shift.ORDER;
              }
            }),
        Variant.printed(
            "phantom-kept",
            "Ω* keeps a replica's own branch unless the other's first block has a child",
            RepairProperties.ONE_ORDER,
            new Rules() {
              @Override
              public boolean outranks(Divergence candidate, Divergence own) {
                return candidate.hasChild() && candidate.isEarlierThan(own);
              }
            }));
  }
}
