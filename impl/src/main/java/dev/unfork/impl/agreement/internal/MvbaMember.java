package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.crypto.Verifier;
import java.util.function.Predicate;

/** One party's keys, and with them its way into every {@link Mvba}. */
public record MvbaMember(
    int parties,
    int faults,
    Verifier verifier,
    Coin coin,
    Signer signer,
    Coin.Key key,
    MvbaRules rules)
    implements Agreement.Member {
  @Override
  public Agreement.Reply propose(Digest name, Value proposal, Predicate<Value> isValid) {
    return Mvba.start(
        this, new MvbaInstance(parties, faults, verifier, coin, name), isValid, proposal);
  }
}
