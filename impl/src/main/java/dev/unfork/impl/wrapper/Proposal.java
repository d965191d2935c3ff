package dev.unfork.impl.wrapper;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.wrapper.internal.voting.Signable;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The paper's (r, v)-proposal: a resolution for one view, perhaps with an earlier QC for it. */
public final class Proposal implements Message {
  private final Resolution resolution;
  private final int view;
  private final Option<Votes> qc;
  private final PartyId signer;
  private final Signature signature;
  private final Digest digest;

  /** Takes the parts as they come; see {@link #isAuthentic}. */
  public Proposal(
      Resolution resolution, int view, Option<Votes> qc, PartyId signer, Signature signature) {
    this.resolution = resolution;
    this.view = view;
    this.qc = qc;
    this.signer = signer;
    this.signature = signature;
    this.digest = digestOf(resolution, view, qc, signer);
  }

  /** Signs a proposal. */
  public static Proposal sign(
      Chain chain, Resolution resolution, int view, Option<Votes> qc, Signer signer) {
    Digest digest = digestOf(resolution, view, qc, signer.id());
    Signature signature = signer.sign(Signable.PROPOSAL.on(chain, resolution.execution(), digest));
    return new Proposal(resolution, view, qc, signer.id(), signature);
  }

  // The QC's signatures are covered, or a relay could spoil them and keep the leader's good.
  private static Digest digestOf(
      Resolution resolution, int view, Option<Votes> qc, PartyId signer) {
    List<Digest> quoted =
        qc.toList()
            .flatMap(
                votes ->
                    List.of(
                        votes.proposal().digest,
                        votes.proposal().signature.digest(),
                        votes.signatures().digest()));
    return Encoding.of("proposal")
        .add(resolution.digest())
        .add(view)
        .addAll(quoted)
        .add(signer.number())
        .digest();
  }

  /** Whether the signer really signed it. */
  public boolean isAuthentic(Chain chain) {
    return chain
        .verifier()
        .verifies(signer, Signable.PROPOSAL.on(chain, execution(), digest), signature);
  }

  @Override
  public int execution() {
    return resolution.execution();
  }

  /** P. */
  public Resolution resolution() {
    return resolution;
  }

  /** v, from 1. */
  public int view() {
    return view;
  }

  /** Q, which need not be valid. */
  public Option<Votes> qc() {
    return qc;
  }

  /** Who is claimed to have signed. */
  public PartyId signer() {
    return signer;
  }

  /** The signature. */
  public Signature signature() {
    return signature;
  }

  /** Identifies everything but the signature: two proposals with one digest are no equivocation. */
  public Digest digest() {
    return digest;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Proposal proposal
        && digest.equals(proposal.digest)
        && signature.equals(proposal.signature);
  }

  @Override
  public int hashCode() {
    return digest.hashCode();
  }

  @Override
  public String toString() {
    return "Proposal[view " + view + " by " + signer + ", " + resolution + "]";
  }
}
