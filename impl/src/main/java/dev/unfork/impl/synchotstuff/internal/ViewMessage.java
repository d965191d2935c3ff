package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;

/** The messages of one view. */
public sealed interface ViewMessage extends InnerMessage {
  /** The view. */
  int view();

  /** A proposal, passed on together with its sender's vote. */
  record Vote(Proposal proposal, Signatures votes) implements ViewMessage {
    @Override
    public int view() {
      return proposal.view();
    }
  }

  /** Complaints that the leader is too slow. */
  record Blame(int view, Signatures signatures) implements ViewMessage {}

  /** Two proposals that conflict. */
  record Equivocation(Proposal one, Proposal other) implements ViewMessage {
    @Override
    public int view() {
      return one.view();
    }

    boolean isValid(Execution execution) {
      return one.view() == other.view()
          && !one.log().isCompatibleWith(other.log())
          && one.isAuthentic(execution)
          && other.isAuthentic(execution);
    }
  }
}
