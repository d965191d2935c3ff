package dev.unfork.impl.dolevstrong;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;

/**
 * A value on its way through a broadcast. Each signature covers the origin, the value and all
 * signatures before it.
 *
 * @param origin whose broadcast it belongs to
 * @param links the origin's signature, and then those of the members that passed it on
 */
public record SignatureChain(PartyId origin, Log value, List<Link> links) {
  private static final String PROTOCOL = "dolev-strong";

  /** One signature of a chain. */
  public record Link(PartyId signer, Signature signature) {}

  /** The chain with which a member starts its own broadcast. */
  public static SignatureChain start(Instance instance, Log value, Signer origin) {
    return new SignatureChain(origin.id(), value, List.empty()).signedBy(instance, origin);
  }

  /** This chain and one more signature. */
  public SignatureChain signedBy(Instance instance, Signer signer) {
    Signature signature = signer.sign(instance.signable(PROTOCOL, statements().last()));
    return new SignatureChain(origin, value, links.append(new Link(signer.id(), signature)));
  }

  /** Those who are claimed to have signed, in order. */
  public List<PartyId> signers() {
    return links.map(Link::signer);
  }

  /** Whether each link was signed by the member that it names. */
  public boolean isAuthentic(Instance instance) {
    return links
        .zip(statements())
        .forAll(
            link ->
                instance.isSignedBy(
                    link._1().signer, instance.signable(PROTOCOL, link._2()), link._1().signature));
  }

  /** What the first link signs, the second, and so on to the one that would come next. */
  private List<Digest> statements() {
    return links.scanLeft(
        Encoding.of("value").add(origin.number()).add(value.digest()).digest(),
        (before, link) ->
            Encoding.of("link")
                .add(before)
                .add(link.signer.number())
                .add(link.signature.digest())
                .digest());
  }
}
