package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * What a replica has done.
 *
 * @param tip C*, for which it has voted
 * @param abandoned the branches for which it voted before its shifts
 * @param told its last status
 * @param shared the anchor that this status supports
 */
record VotingState(
    Block tip,
    Block strong,
    Anchor anchor,
    List<Log> abandoned,
    Option<Message.Status> told,
    Option<Anchor> shared) {
  static final VotingState FIRST =
      new VotingState(
          Block.GENESIS, Block.GENESIS, Anchor.GENESIS, List.empty(), Option.none(), Option.none());

  /** φ for a block of its branch. */
  int marker(Log block) {
    return abandoned
        .filter(old -> !old.isCompatibleWith(block))
        .map(Log::length)
        .max()
        .getOrElse(0);
  }

  Option<Vote> lastVote() {
    return told.map(Message.Status::vote);
  }

  VotingState on(Block next, boolean abandons) {
    return new VotingState(
        next, strong, anchor, abandons ? abandoned.prepend(tip.branch()) : abandoned, told, shared);
  }

  VotingState with(Anchor other) {
    return new VotingState(tip, strong, other, abandoned, told, shared);
  }

  VotingState telling(Vote vote, List<Vote> support) {
    Message.Status status =
        new Message.Status(told.map(Message.Status::serial).getOrElse(0) + 1, vote, support);
    return new VotingState(
        tip,
        strong,
        anchor,
        abandoned,
        Option.some(status),
        Option.when(!support.isEmpty(), anchor));
  }

  // All that conflicts with a strong commit conflicts with each later vote, so the highest will do.
  VotingState stronglyCommitted(Block block) {
    Tuple2<List<Log>, List<Log>> parts = abandoned.partition(block.branch()::isCompatibleWith);
    return new VotingState(
        tip, block, anchor, parts._1().prependAll(parts._2().maxBy(Log::length)), told, shared);
  }
}
