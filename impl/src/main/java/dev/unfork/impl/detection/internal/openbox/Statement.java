package dev.unfork.impl.detection.internal.openbox;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.internal.Encoding;
import io.vavr.control.Option;

/**
 * An act, signed together with the lock or the high QC that its signer holds: the paper's σ||x.
 *
 * @param scope the chain and the execution
 */
public record Statement(Digest scope, Act act, Held shown, Signature signature) {
  /**
   * A certificate as its holder numbers it. Locks and high QCs share one counter.
   *
   * @param index 0 if there is none yet
   */
  public record Held(boolean isLock, int index, int round, Option<Digest> block) {
    /** Before the first of its kind. */
    public static Held none(boolean isLock) {
      return new Held(isLock, 0, -1, Option.none());
    }
  }

  /** The scope of an execution. */
  public static Digest scopeOf(Execution execution) {
    return execution.instance().signable("indexed locks", Encoding.of("scope").digest());
  }

  /** Signs a statement. */
  public static Statement sign(Digest scope, Act act, Held shown, Signer signer) {
    return new Statement(scope, act, shown, signer.sign(signable(scope, act, shown)));
  }

  boolean isAuthentic(Execution execution) {
    return execution.instance().isSignedBy(act.signer(), signable(scope, act, shown), signature);
  }

  private static Digest signable(Digest scope, Act act, Held shown) {
    return Encoding.of("statement")
        .add(scope)
        .add(act.kind().name())
        .add(act.height())
        .add(act.round())
        .addAll(act.block().toList())
        .add(act.basis())
        .add(shown.isLock ? 1 : 0)
        .add(shown.index)
        .add(shown.round)
        .addAll(shown.block.toList())
        .digest();
  }
}
