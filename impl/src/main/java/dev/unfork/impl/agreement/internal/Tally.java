package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.agreement.internal.MvbaMessage.Certificate;
import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;

/**
 * What a party has of its current view. It keeps one thing of each kind from each sender.
 *
 * @param toss the name of the view's toss
 * @param endorsed the proposals that it has signed, by origin
 * @param endorsements the signatures on its own proposal
 */
record Tally(
    Digest toss,
    Map<PartyId, Endorsed> endorsed,
    Map<Round, Signatures> endorsements,
    Map<Kind, Map<PartyId, Certificate>> certificates,
    Map<PartyId, Coin.Share> shares,
    Signatures no) {
  static Tally start(Digest toss) {
    return new Tally(
        toss,
        HashMap.empty(),
        HashMap.empty(),
        HashMap.empty(),
        HashMap.empty(),
        Signatures.none());
  }

  /** The messages that carry a certificate. */
  enum Kind {
    LOCK,
    FINISH,
    YES,
    DECIDE
  }

  Signatures of(Round round) {
    return endorsements.getOrElse(round, Signatures.none());
  }

  Map<PartyId, Certificate> of(Kind kind) {
    return certificates.getOrElse(kind, HashMap.empty());
  }

  boolean hasVoted(PartyId party) {
    return of(Kind.YES).containsKey(party) || no.signers().contains(party);
  }

  Tally withEndorsed(PartyId origin, Endorsed proposal) {
    return new Tally(toss, endorsed.put(origin, proposal), endorsements, certificates, shares, no);
  }

  Tally with(Round round, Signatures all) {
    return new Tally(toss, endorsed, endorsements.put(round, all), certificates, shares, no);
  }

  Tally with(Kind kind, PartyId from, Certificate certificate) {
    return new Tally(
        toss,
        endorsed,
        endorsements,
        certificates.put(kind, of(kind).put(from, certificate)),
        shares,
        no);
  }

  Tally withShare(PartyId from, Coin.Share share) {
    return new Tally(toss, endorsed, endorsements, certificates, shares.put(from, share), no);
  }

  Tally withNo(PartyId from, Signature signature) {
    return new Tally(toss, endorsed, endorsements, certificates, shares, no.and(from, signature));
  }
}
