package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.internal.Encoding;
import io.vavr.control.Option;

/** A leader's proposal. */
public record Prepare(Block block, Option<Prepared> parent, Signature signature)
    implements InnerMessage {
  /** Signs a proposal. */
  public static Prepare sign(
      Execution execution, Block block, Option<Prepared> parent, Signer leader) {
    return new Prepare(block, parent, leader.sign(signable(execution, block)));
  }

  boolean isAuthentic(Execution execution) {
    return execution
        .instance()
        .isSignedBy(
            HotStuffProtocol.leader(execution, block.view()),
            signable(execution, block),
            signature);
  }

  private static Digest signable(Execution execution, Block block) {
    return execution
        .instance()
        .signable("hotstuff", Encoding.of("proposal").add(block.digest()).digest());
  }
}
