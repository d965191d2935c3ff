package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PARTIAL;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PRINTED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.Convergence;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.ForkExpels;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.Liveness;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.OneEndorsement;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.OneOrder;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.RetrievalRounds;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.Safety;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.StrongLiveness;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.StrongSafety;
import static dev.unfork.properties.internal.protocols.repair.RepairProperties.TwoEliminations;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.impl.detection.internal.openbox.LockRules;
import dev.unfork.impl.repair.internal.Divergence;
import dev.unfork.impl.repair.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import java.util.List;
import java.util.Optional;

/** Algorithm 1, or a definition before it, with one rule changed. */
enum RepairVariants implements Rules, Variant.Declaration {
  ANCESTOR_COMMIT(PRINTED, StrongSafety, "a strong quorum commits any block, with its ancestors") {
    @Override
    public boolean quorumSuffices(boolean parentIsStrong) {
      return true;
    }
  },
  DIRECT_ENDORSEMENT(PRINTED, OneEndorsement, "a vote endorses its own block whatever its marker") {
    @Override
    public int shownMarker(int marker, int height) {
      return Math.min(marker, height - 1);
    }
  },
  SCALED_QUORUM(
      PRINTED,
      StrongSafety,
      "once few enough faults remain, the strong quorum is ⌈(n − b)(2f + 1)/n⌉") {
    @Override
    public int strongQuorum(int parties, int mostFaulty, int removed) {
      int left = parties - removed;
      return 3 * (mostFaulty - removed) <= left
          ? (left * (2 * ((parties - 1) / 3) + 1) + parties - 1) / parties
          : super.strongQuorum(parties, mostFaulty, removed);
    }
  },
  STALE_MARKER(PRINTED, OneEndorsement, "the marker moves only on a shift that Ω* decides") {
    @Override
    public boolean remembersVotes(Shift shift) {
      return shift == Shift.ORDER;
    }
  },
  PHANTOM_KEPT(
      PRINTED,
      OneOrder,
      "Ω* keeps a replica's own branch unless the other's first block has a child") {
    @Override
    public boolean outranks(Divergence candidate, Divergence own) {
      return candidate.hasChild() && candidate.isEarlierThan(own);
    }
  },
  NO_OWN_MARKER(PARTIAL, StrongSafety, "a replica strong-commits whatever its own marker") {
    @Override
    public boolean ownMarkerAllows(int marker, int height) {
      return true;
    }
  },
  STRONG_COMMIT_IGNORED(
      WEAKENED,
      StrongSafety,
      "line 18 is dropped, so a replica may leave what it has strongly committed") {
    @Override
    public boolean isOpen(Log branch, Log settled) {
      return true;
    }
  },
  UNVERIFIED_CHAIN(WEAKENED, Safety, "retrieved blocks are not verified") {
    @Override
    public boolean verifiesBlocks() {
      return false;
    }
  },
  SMALL_DECLARATION(WEAKENED, TwoEliminations, "a block may declare any number of faults") {
    @Override
    public boolean mayDeclare(int guilty, int members) {
      return guilty > 0;
    }
  },
  PRIVATE_ANCHOR(PARTIAL, Convergence, "the votes for a strong commit are not passed on") {
    @Override
    public boolean sharesAnchor() {
      return false;
    }
  },
  NO_PADDING(PARTIAL, StrongLiveness, "a branch is not padded to rise above the markers") {
    @Override
    public boolean pads() {
      return false;
    }
  },
  NO_DECLARATION(WEAKENED, ForkExpels, "no block declares faults") {
    @Override
    public boolean mayDeclare(int guilty, int members) {
      return false;
    }
  },
  HASTY_HALT(WEAKENED, Liveness, "one proven fault stops the inner protocol") {
    @Override
    public boolean halts(int guilty, int members) {
      return guilty > 0;
    }
  },
  NO_DOUBLING(WEAKENED, RetrievalRounds, "a retrieval asks for b blocks each time") {
    @Override
    public int nextBatch(int last) {
      return last;
    }
  };

  /** In the order of the docs. */
  static final List<Variant> ALL =
      Variant.declaredBy(values(), ClosedBoxVariants.values(), OpenBoxVariants.values());

  private final Variant variant;

  RepairVariants(Variant.Origin origin, Property violates, String change) {
    variant = Variant.of(name(), origin, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }

  /** The rules of a variant, or the right ones. */
  static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.RIGHT, values());
  }

  /** The same for the closed-box detector. */
  static HistoryRules historyRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, HistoryRules.RIGHT, ClosedBoxVariants.values());
  }

  /** The same for the open-box detector. */
  static LockRules lockRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, LockRules.RIGHT, OpenBoxVariants.values());
  }
}
