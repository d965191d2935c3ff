package dev.unfork.impl.agreement.internal;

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
 * @param first the signatures on its own proposal, and {@code second} those of the next round
 * @param yes those who voted Yes
 */
record Tally(
    Set<PartyId> endorsed,
    Signatures first,
    Signatures second,
    Map<PartyId, MvbaMessage.Certificate> locks,
    Map<PartyId, MvbaMessage.Certificate> finishes,
    Map<PartyId, Coin.Share> shares,
    Map<PartyId, MvbaMessage.Certificate> yes,
    Signatures no,
    Map<PartyId, MvbaMessage.Certificate> decides) {
  static final Tally EMPTY =
      new Tally(
          HashSet.empty(),
          Signatures.none(),
          Signatures.none(),
          HashMap.empty(),
          HashMap.empty(),
          HashMap.empty(),
          HashMap.empty(),
          Signatures.none(),
          HashMap.empty());

  Signatures of(MvbaMessage.Round round) {
    return round == MvbaMessage.Round.LOCK ? first : second;
  }

  boolean hasVoted(PartyId party) {
    return yes.containsKey(party) || no.signers().contains(party);
  }

  Tally withEndorsed(PartyId origin) {
    return new Tally(
        endorsed.add(origin), first, second, locks, finishes, shares, yes, no, decides);
  }

  Tally with(MvbaMessage.Round round, Signatures all) {
    return round == MvbaMessage.Round.LOCK
        ? new Tally(endorsed, all, second, locks, finishes, shares, yes, no, decides)
        : new Tally(endorsed, first, all, locks, finishes, shares, yes, no, decides);
  }

  Tally withLock(MvbaMessage.Certificate lock) {
    return new Tally(
        endorsed,
        first,
        second,
        locks.put(lock.origin(), lock),
        finishes,
        shares,
        yes,
        no,
        decides);
  }

  Tally withFinish(MvbaMessage.Certificate finish) {
    return new Tally(
        endorsed,
        first,
        second,
        locks,
        finishes.put(finish.origin(), finish),
        shares,
        yes,
        no,
        decides);
  }

  Tally withShare(PartyId from, Coin.Share share) {
    return new Tally(
        endorsed, first, second, locks, finishes, shares.put(from, share), yes, no, decides);
  }

  Tally withYes(PartyId from, MvbaMessage.Certificate lock) {
    return new Tally(
        endorsed, first, second, locks, finishes, shares, yes.put(from, lock), no, decides);
  }

  Tally withNo(PartyId from, Signature signature) {
    return new Tally(
        endorsed,
        first,
        second,
        locks,
        finishes,
        shares,
        yes,
        no.and(Signatures.of(from, signature)),
        decides);
  }

  Tally withDecide(PartyId from, MvbaMessage.Certificate finish) {
    return new Tally(
        endorsed, first, second, locks, finishes, shares, yes, no, decides.put(from, finish));
  }
}
