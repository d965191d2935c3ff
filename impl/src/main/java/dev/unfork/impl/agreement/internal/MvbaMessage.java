package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The messages of {@link Mvba}, in the order of a view. */
public sealed interface MvbaMessage extends AgreementMessage {
  /** The two rounds in which a proposal is signed. */
  enum Round {
    LOCK,
    FINISH
  }

  /** The signatures of a quorum on one party's proposal, in one round. */
  record Certificate(int view, PartyId origin, Value value, Signatures signatures) {}

  /**
   * Why a value may be proposed in a view.
   *
   * @param lock on this value, of the leader of an earlier view
   * @param releases for each view since that one, or since the start, a quorum that had no lock
   */
  record Justification(Option<Certificate> lock, List<Signatures> releases) {
    /** That of the first view. */
    public static final Justification NONE = new Justification(Option.none(), List.empty());
  }

  /** The sender's value for this view. */
  record Propose(int view, Value value, Justification justification) implements MvbaMessage {}

  /** A signature on the receiver's proposal. */
  record Endorse(int view, PartyId origin, Round round, Signature signature)
      implements MvbaMessage {
    @Override
    public boolean isFor(PartyId party) {
      return origin.equals(party);
    }
  }

  /** A message that carries a certificate of its own view. */
  sealed interface Certified extends MvbaMessage {
    Certificate certificate();

    @Override
    default int view() {
      return certificate().view();
    }
  }

  /** The sender's proposal has passed the first round. */
  record Lock(Certificate certificate) implements Certified {}

  /** It has passed the second. */
  record Finish(Certificate certificate) implements Certified {}

  /** The sender's share of the view's coin. */
  record Toss(int view, Coin.Share share) implements MvbaMessage {}

  /** The sender holds the leader's lock. */
  record Yes(Certificate certificate) implements Certified {}

  /** It does not, and will sign no more proposals of the view. */
  record No(int view, Signature signature) implements MvbaMessage {}

  /** The leader's proposal has passed the second round. */
  record Decide(Certificate certificate) implements Certified {}
}
