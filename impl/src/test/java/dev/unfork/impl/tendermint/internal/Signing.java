package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Makes any message of a Tendermint with four members. p1 proposes in round 0 of height 1. */
final class Signing {
  static final IdealSignatures KEYS = new IdealSignatures(1);
  static final Execution EXECUTION = execution("main", 1);
  static final Block X = new Block(1, Log.empty(), Log.of("x"));
  static final Block Y = new Block(1, Log.empty(), Log.of("y"));

  private Signing() {}

  static Execution execution(String chain, int number) {
    return new Execution(
        new Chain(chain, Resilience.THIRDS, KEYS.verifier(), tx -> true),
        number,
        Committee.ofSize(4),
        Log.empty());
  }

  static Signer key(int number) {
    return KEYS.signer(new PartyId(number));
  }

  static Vote vote(Ballot ballot, int signer) {
    return ballot.sign(EXECUTION, key(signer));
  }

  static Signatures signatures(Ballot ballot, int... signers) {
    return Signatures.of(
        List.ofAll(signers).toMap(PartyId::new, signer -> vote(ballot, signer).signature()));
  }

  static Polka polka(Block block, int round, Option<Polka> earlier, int... signers) {
    int validRound = earlier.map(Polka::round).getOrElse(Ballot.NO_ROUND);
    return new Polka(
        block, round, signatures(Ballot.prevote(block, round, validRound), signers), earlier);
  }

  static Commit commit(Polka polka, int... signers) {
    return new Commit(polka, signatures(Ballot.precommit(polka.block(), polka.round()), signers));
  }

  static Commit commit(Block block, int round, int... signers) {
    return commit(polka(block, round, Option.none(), signers), signers);
  }
}
