package dev.unfork.impl.tendermint.internal;

import io.vavr.control.Option;

/**
 * Where a replica stands in its height.
 *
 * @param stepDeadline when the propose or the prevote timer expires
 * @param roundDeadline when the precommit timer expires
 */
record Progress(
    Position position,
    Stage stage,
    int lockedRound,
    Option<Long> stepDeadline,
    Option<Long> roundDeadline) {
  /** The paper's step. A replica stays idle until it has a transaction to finalize. */
  enum Stage {
    IDLE,
    PROPOSE,
    PREVOTE,
    PRECOMMIT
  }

  static Progress idleAt(int height) {
    return new Progress(
        new Position(height, 0), Stage.IDLE, Ballot.NO_ROUND, Option.none(), Option.none());
  }

  Progress inRound(Position next, long proposeDeadline) {
    return new Progress(
        next, Stage.PROPOSE, lockedRound, Option.some(proposeDeadline), Option.none());
  }

  Progress at(Stage next) {
    return new Progress(position, next, lockedRound, Option.none(), roundDeadline);
  }

  Progress locked() {
    return new Progress(position, stage, position.round(), stepDeadline, roundDeadline);
  }

  Progress withStepDeadline(long time) {
    return new Progress(position, stage, lockedRound, Option.some(time), roundDeadline);
  }

  Progress withRoundDeadline(long time) {
    return new Progress(position, stage, lockedRound, stepDeadline, Option.some(time));
  }
}
