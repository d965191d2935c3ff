package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.crypto.Signatures;
import io.vavr.control.Option;

/**
 * What a replica has done.
 *
 * @param left the view of its last NewView; it votes in none before
 * @param voted in how many of this view's phases it can no longer vote
 * @param lead as this view's leader, what it is gathering
 */
public record ViewState(
    int view,
    int left,
    int lockedView,
    int voted,
    Option<Long> deadline,
    Option<LeaderState> lead) {
  static final ViewState FIRST = new ViewState(1, 0, 0, 0, Option.none(), Option.none());

  /**
   * A leader's block, and the votes for it.
   *
   * @param prepared once the first phase is over
   * @param phase nothing once the last is
   */
  record LeaderState(
      Block block,
      Option<Prepared> parent,
      Option<Prepared> prepared,
      Option<Ballot.Phase> phase,
      Signatures votes) {
    LeaderState with(Vote vote) {
      return new LeaderState(
          block,
          parent,
          prepared,
          phase,
          votes.and(Signatures.of(vote.signer(), vote.signature())));
    }

    LeaderState next(Prepared certified, Option<Ballot.Phase> following) {
      return new LeaderState(block, parent, Option.some(certified), following, Signatures.none());
    }
  }

  boolean mayVote(Ballot.Phase phase) {
    return left <= view && voted <= phase.ordinal();
  }

  ViewState enter(int later) {
    return new ViewState(later, left, lockedView, 0, Option.none(), Option.none());
  }

  ViewState leaveFor(int later) {
    return new ViewState(view, later, lockedView, voted, deadline, lead);
  }

  ViewState vote(Ballot.Phase phase) {
    return new ViewState(
        view,
        left,
        phase == Ballot.Phase.COMMIT ? view : lockedView,
        phase.ordinal() + 1,
        deadline,
        lead);
  }

  ViewState until(long time) {
    return new ViewState(view, left, lockedView, voted, Option.some(time), lead);
  }

  ViewState with(LeaderState other) {
    return new ViewState(view, left, lockedView, voted, deadline, Option.some(other));
  }
}
