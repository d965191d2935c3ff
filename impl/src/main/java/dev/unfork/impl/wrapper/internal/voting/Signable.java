package dev.unfork.impl.wrapper.internal.voting;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.internal.Encoding;

/** The kinds of message that are signed. */
public enum Signable {
  /** An r-genesis message, on the digest of its log. */
  GENESIS("genesis"),
  /** An (r, v)-proposal, on its digest. */
  PROPOSAL("propose"),
  /** A vote, on the digest of the proposal. */
  VOTE("vote"),
  /** A finish vote, on the digest of the resolution. */
  FINISH_VOTE("finish");

  private final String tag;

  Signable(String tag) {
    this.tag = tag;
  }

  /** What is signed. It covers the chain, the execution and the kind. */
  public Digest on(Chain chain, int execution, Digest subject) {
    return chain.signable("wrapper", execution, Encoding.of(tag).add(subject).digest());
  }
}
