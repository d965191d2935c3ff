package dev.unfork.impl.tendermint.internal;

import io.vavr.control.Option;

/**
 * Where a replica stands in its height.
 *
 * @param stepDeadline when the propose or the prevote timer expires
 * @param roundDeadline when the precommit timer expires
 */
public record Progress(
    Position position,
    Stage stage,
    int lockedRound,
    Option<Long> stepDeadline,
    Option<Long> roundDeadline,
    Resend resend) {
  /** The paper's step. A replica stays idle until it has a transaction to finalize. */
  public enum Stage {
    IDLE,
    PROPOSE,
    PREVOTE,
    PRECOMMIT
  }

  /**
   * When the replica sends its votes of this round again.
   *
   * @param prevotes how many it held when it set the deadline
   */
  record Resend(int prevotes, Option<Long> deadline) {
    static final Resend NEVER = new Resend(0, Option.none());
  }

  static Progress idleAt(int height) {
    return new Progress(
        new Position(height, 0),
        Stage.IDLE,
        Ballot.NO_ROUND,
        Option.none(),
        Option.none(),
        Resend.NEVER);
  }

  Progress inRound(Position next, long proposeDeadline) {
    return new Progress(
        next,
        Stage.PROPOSE,
        lockedRound,
        Option.some(proposeDeadline),
        Option.none(),
        Resend.NEVER);
  }

  Progress at(Stage next) {
    return new Progress(position, next, lockedRound, Option.none(), roundDeadline, resend);
  }

  Progress locked() {
    return new Progress(position, stage, position.round(), stepDeadline, roundDeadline, resend);
  }

  Progress withStepDeadline(long time) {
    return new Progress(position, stage, lockedRound, Option.some(time), roundDeadline, resend);
  }

  Progress withRoundDeadline(long time) {
    return new Progress(position, stage, lockedRound, stepDeadline, Option.some(time), resend);
  }

  Progress with(Resend next) {
    return new Progress(position, stage, lockedRound, stepDeadline, roundDeadline, next);
  }
}
