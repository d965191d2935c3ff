package dev.unfork.impl.epoch;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.internal.factory.Factory;

/**
 * The inputs that all parties of one channel share.
 *
 * <p>A party is given requests as {@code Input.Submit}, and a {@link Message.Signal} as {@code
 * Input.Announce}. Ticks only run its timer. Channels must be authenticated, and a message is
 * passed on by nobody.
 *
 * @param chain its id is the channel's; its resilience is not used
 */
public record AtomicBroadcast(Chain chain, Coin coin, Parameters parameters) {
  /** Refuses a coin that the faulty could toss early, or the correct not at all. */
  public AtomicBroadcast {
    if (coin.threshold() != parameters.quorum()) {
      throw new IllegalArgumentException(
          "the coin must need n − t = " + parameters.quorum() + " shares, not " + coin.threshold());
    }
  }

  /** A party at the start of epoch 0. */
  public Party<Message, Event> party(Signer signer, Coin.Key key) {
    Factory.OfEpoch<AtomicBroadcast, Party<Message, Event>> factory =
        Factory.get(Factory.OfEpoch.class);
    return factory.party(this, signer, key);
  }
}
