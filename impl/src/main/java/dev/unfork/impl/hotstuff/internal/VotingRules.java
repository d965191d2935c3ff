package dev.unfork.impl.hotstuff.internal;

import io.vavr.control.Option;

/** The rules that a variant, or a faulty replica, may replace. The defaults are the right ones. */
public interface VotingRules {
  /** The rules as they should be. */
  VotingRules RIGHT = new VotingRules() {};

  /** safeNode. A block's parent is that of its QC, so one that extends the lock passes this too. */
  default boolean lockAllows(int lockedView, int parentView) {
    return lockedView <= parentView;
  }

  /** Whether a later prepare vote shows that its signer forgot the lock of a commit vote. */
  default boolean forgetsLock(int commitView, int parentView) {
    return parentView < commitView;
  }

  /** What a leader builds on. */
  default Option<Prepared> parent(Option<Prepared> highest, Option<Prepared> decided) {
    return highest;
  }
}
