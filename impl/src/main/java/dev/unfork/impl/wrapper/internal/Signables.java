package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;

/** What is signed for each kind of message. Each covers the chain, execution and kind. */
public final class Signables {
  private static final String PROTOCOL = "wrapper";

  private Signables() {}

  /** For an r-genesis message. */
  public static Digest genesis(Chain chain, int execution, Log log) {
    return signable(chain, execution, "genesis", log.digest());
  }

  /** For an (r, v)-proposal with this digest. */
  public static Digest proposal(Chain chain, int execution, Digest proposal) {
    return signable(chain, execution, "propose", proposal);
  }

  /** For a vote. */
  public static Digest vote(Chain chain, Proposal proposal) {
    return signable(chain, proposal.execution(), "vote", proposal.digest());
  }

  /** For a finish vote. */
  public static Digest finishVote(Chain chain, Resolution resolution) {
    return signable(chain, resolution.execution(), "finish", resolution.digest());
  }

  private static Digest signable(Chain chain, int execution, String kind, Digest subject) {
    return chain.signable(PROTOCOL, execution, Encoding.of(kind).add(subject).digest());
  }
}
