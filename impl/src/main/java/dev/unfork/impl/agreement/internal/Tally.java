package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.agreement.internal.MvbaMessage.Certificate;
import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Set;

/**
 * What a party has of its current view. It keeps one thing of each kind from each sender.
 *
 * @param endorsed the parties whose proposals it has signed
 * @param endorsements the signatures on its own proposal
 */
record Tally(
    Set<PartyId> endorsed,
    Map<Round, Signatures> endorsements,
    Map<Kind, Map<PartyId, Certificate>> certificates,
    Map<PartyId, Coin.Share> shares,
    Signatures no) {
  static final Tally EMPTY =
      new Tally(
          HashSet.empty(), HashMap.empty(), HashMap.empty(), HashMap.empty(), Signatures.none());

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

  Tally withEndorsed(PartyId origin) {
    return new Tally(endorsed.add(origin), endorsements, certificates, shares, no);
  }

  Tally with(Round round, Signatures all) {
    return new Tally(endorsed, endorsements.put(round, all), certificates, shares, no);
  }

  Tally with(Kind kind, PartyId from, Certificate certificate) {
    return new Tally(
        endorsed,
        endorsements,
        certificates.put(kind, of(kind).put(from, certificate)),
        shares,
        no);
  }

  Tally withShare(PartyId from, Coin.Share share) {
    return new Tally(endorsed, endorsements, certificates, shares.put(from, share), no);
  }

  Tally withNo(PartyId from, Signature signature) {
    return new Tally(
        endorsed, endorsements, certificates, shares, no.and(Signatures.of(from, signature)));
  }
}
