package dev.unfork.impl.hotstuff.internal;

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
    return new Prepare(
        block, parent, leader.sign(HotStuffProtocol.signable(execution, statement(block))));
  }

  boolean isAuthentic(Execution execution) {
    return HotStuffProtocol.isSignedByLeader(execution, block.view(), statement(block), signature);
  }

  private static Encoding statement(Block block) {
    return Encoding.of("proposal").add(block.digest());
  }
}
