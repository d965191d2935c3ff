package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.inner.internal.Quorum;
import dev.unfork.impl.internal.Encoding;

/** Something that members sign. */
public record Statement(Digest digest) {
  /** A vote for a log in a view. */
  public static Statement vote(int view, Log log) {
    return new Statement(Encoding.of("vote").add(view).add(log.digest()).digest());
  }

  static Statement proposal(int view, Log log, Certificate parent) {
    return new Statement(
        Encoding.of("proposal")
            .add(view)
            .add(log.digest())
            .add(parent.view())
            .add(parent.log().digest())
            .digest());
  }

  /** That the leader of a view is too slow. */
  public static Statement blame(int view) {
    return new Statement(Encoding.of("blame").add(view).digest());
  }

  /** That the signer has committed a log. */
  public static Statement commit(Log log) {
    return new Statement(Encoding.of("seal").add(log.digest()).digest());
  }

  /** One member's signature on it. */
  public Signatures sign(Instance instance, Signer signer) {
    return Signatures.of(signer.id(), signer.sign(signable(instance)));
  }

  /** Those that are known, and the offered ones that are genuine. */
  Signatures collect(Signatures known, Signatures offered, Instance instance) {
    if (known.signers().containsAll(offered.signers())) {
      return known;
    }
    Digest signable = signable(instance);
    return known.and(
        offered.filter(
            (signer, signature) ->
                !known.signers().contains(signer)
                    && instance.isSignedBy(signer, signable, signature)));
  }

  /** Whether all are genuine signatures of members, who hold a majority. */
  boolean hasMajority(Signatures signatures, Instance instance) {
    return instance.committee().isMajority(signatures.signers())
        && areGenuine(signatures, instance);
  }

  boolean areGenuine(Signatures signatures, Instance instance) {
    return Quorum.areGenuine(signatures, signable(instance), instance);
  }

  private Digest signable(Instance instance) {
    return instance.signable("sync-hotstuff", digest);
  }
}
