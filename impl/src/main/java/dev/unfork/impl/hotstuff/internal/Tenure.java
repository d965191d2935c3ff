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
record Tenure(
    int view, int left, int lockedView, int voted, Option<Long> deadline, Option<Lead> lead) {
  static final Tenure FIRST = new Tenure(1, 0, 0, 0, Option.none(), Option.none());

  /**
   * A leader's block, and the votes for it.
   *
   * @param prepared once the first phase is over
   * @param phase nothing once the last is
   */
  record Lead(
      Block block,
      Option<Prepared> parent,
      Option<Prepared> prepared,
      Option<Ballot.Phase> phase,
      Signatures votes) {
    Lead with(Vote vote) {
      return new Lead(
          block,
          parent,
          prepared,
          phase,
          votes.and(Signatures.of(vote.signer(), vote.signature())));
    }

    Lead next(Prepared certified, Option<Ballot.Phase> following) {
      return new Lead(block, parent, Option.some(certified), following, Signatures.none());
    }
  }

  boolean mayVote(Ballot.Phase phase) {
    return left <= view && voted <= phase.ordinal();
  }

  Tenure enter(int later) {
    return new Tenure(later, left, lockedView, 0, Option.none(), Option.none());
  }

  Tenure leaveFor(int later) {
    return new Tenure(view, later, lockedView, voted, deadline, lead);
  }

  Tenure vote(Ballot.Phase phase) {
    return new Tenure(
        view,
        left,
        phase == Ballot.Phase.COMMIT ? view : lockedView,
        phase.ordinal() + 1,
        deadline,
        lead);
  }

  Tenure until(long time) {
    return new Tenure(view, left, lockedView, voted, Option.some(time), lead);
  }

  Tenure with(Lead other) {
    return new Tenure(view, left, lockedView, voted, deadline, Option.some(other));
  }
}
