package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;

/** The rules that a variant may replace. The defaults are the right ones. */
public interface Rules {
  /** The rules as they should be. */
  Rules RIGHT = new Rules() {};

  /** Why a replica leaves its branch. */
  enum Shift {
    /** Line 18. */
    ANCHOR,
    /** Line 20. */
    FAULTS,
    /** Line 22. */
    ORDER
  }

  /**
   * Line 45, repaired: the votes on an abandoned branch count towards the marker after any shift.
   */
  default boolean remembersVotes(Shift shift) {
    return true;
  }

  /** Line 10: the marker that a vote at this height shows. */
  default int shownMarker(int marker, int height) {
    return marker;
  }

  /** Definition 5, repaired: how many endorsers that are not removed make a strong quorum. */
  default int strongQuorum(int parties, int mostFaulty, int removed) {
    return (parties + mostFaulty) / 2 - removed + 1;
  }

  /** Whether a strong quorum for a block is enough, or it takes all that are not removed. */
  default boolean quorumSuffices(boolean parentIsStrong) {
    return parentIsStrong;
  }

  /** Whether a replica's own marker for a block lets it strong-commit that. */
  default boolean ownMarkerAllows(int marker, int height) {
    return marker < height;
  }

  /** Line 18: whether a branch is still an option, given a strong commit or an anchor. */
  default boolean isOpen(Log branch, Log settled) {
    return branch.isCompatibleWith(settled);
  }

  /** Whether a replica shows the votes for its anchor to those who are on a conflicting branch. */
  default boolean sharesAnchor() {
    return true;
  }

  /** Ω*, repaired so that it does not matter which of the two is the replica's own. */
  default boolean outranks(Divergence candidate, Divergence own) {
    return candidate.hasChild() == own.hasChild()
        ? candidate.isEarlierThan(own)
        : candidate.hasChild();
  }

  /** Line 33: whether a retrieved block has to prove its commit. */
  default boolean verifiesBlocks() {
    return true;
  }

  /** Whether a block may declare this many of the members faulty. */
  default boolean mayDeclare(int guilty, int members) {
    return 3 * guilty >= members;
  }

  /** Lines 24-29: whether the inner protocol must stand still. */
  default boolean halts(int guilty, int members) {
    return 3 * guilty >= members;
  }

  /** Whether a branch is padded until it rises above every marker. */
  default boolean pads() {
    return true;
  }

  /** Section 6.1: how many blocks to ask for next. */
  default int nextBatch(int last) {
    return 2 * last;
  }
}
