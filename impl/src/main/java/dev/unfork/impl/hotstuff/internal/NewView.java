package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.internal.Encoding;
import io.vavr.control.Option;

/** Its signer has given up all views before this one. */
public record NewView(int view, Option<Prepared> highest, PartyId signer, Signature signature)
    implements InnerMessage {
  /** Signs one. The signature covers the view of the QC, so that nobody can pass it on without. */
  public static NewView sign(
      Execution execution, int view, Option<Prepared> highest, Signer signer) {
    return new NewView(view, highest, signer.id(), signer.sign(signable(execution, view, highest)));
  }

  boolean isAuthentic(Execution execution) {
    return view < Integer.MAX_VALUE
        && execution.instance().isSignedBy(signer, signable(execution, view, highest), signature);
  }

  private static Digest signable(Execution execution, int view, Option<Prepared> highest) {
    return HotStuffProtocol.signable(
        execution, Encoding.of("new view").add(view).add(Prepared.viewOf(highest)));
  }
}
