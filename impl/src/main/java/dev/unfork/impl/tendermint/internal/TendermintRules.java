package dev.unfork.impl.tendermint.internal;

/** The rules that a variant may replace. The defaults are the right ones. */
public interface TendermintRules {
  /** The rules as they should be. */
  TendermintRules RIGHT = new TendermintRules() {};

  /**
   * Lines 23 and 29, without their exception for the locked value. With that exception a correct
   * replica could sign what looks like amnesia. Liveness does not need it.
   */
  default boolean lockAllows(int lockedRound, int validRound) {
    return lockedRound <= validRound;
  }

  /** Whether a later prevote for another block shows that its signer forgot a lock. */
  default boolean forgetsLock(int precommitRound, int validRound) {
    return validRound < precommitRound;
  }
}
