package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;

/** A majority's votes for a log in one view. A log stands for a block with all its ancestors. */
public record Certificate(int view, Log log, Signatures votes) implements InnerMessage {
  /** The genesis counts as certified in view 1, which so needs no opening. */
  public static Certificate ofGenesis(Execution execution) {
    return new Certificate(1, execution.genesis(), Signatures.none());
  }

  /** First by view, then by length. */
  public boolean outranks(Certificate other) {
    return view == other.view ? log.length() > other.log.length() : view > other.view;
  }

  boolean isValid(Execution execution) {
    return equals(ofGenesis(execution))
        || Statement.vote(view, log).hasMajority(votes, execution.instance());
  }
}
