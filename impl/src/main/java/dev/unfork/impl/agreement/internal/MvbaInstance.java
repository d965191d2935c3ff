package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Verifier;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * What all parties of one agreement know, and the checks that follow from it.
 *
 * @param name covered by every signature and every toss
 */
public record MvbaInstance(int parties, int faults, Verifier verifier, Coin coin, Digest name) {
  /** n − t. */
  public int quorum() {
    return parties - faults;
  }

  /** What is signed to endorse a proposal. */
  public Digest endorsement(int view, PartyId origin, MvbaMessage.Round round, Value value) {
    return about("endorse", view)
        .add(origin.number())
        .add(round.ordinal())
        .add(value.digest())
        .digest();
  }

  /** What is signed to vote No. */
  public Digest release(int view) {
    return about("release", view).digest();
  }

  /** The name of a view's toss. */
  public Digest toss(int view) {
    return about("toss", view).digest();
  }

  /** The leader of a view, if these verified shares are enough to tell. */
  public Option<PartyId> leader(int view, Map<PartyId, Coin.Share> shares) {
    return coin.toss(toss(view), shares)
        .map(outcome -> new PartyId(Math.floorMod(outcome.first(), parties) + 1));
  }

  boolean isMember(PartyId party) {
    return party.number() <= parties;
  }

  boolean isQuorumOn(Signatures signatures, Digest content) {
    return signatures.signers().size() == quorum()
        && isMember(signatures.signers().last())
        && signatures.allVerify(verifier, content);
  }

  private Encoding about(String kind, int view) {
    return Encoding.of("agreement").add(name).add(kind).add(view);
  }
}
