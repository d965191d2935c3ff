package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * A coin without cryptography, for fast simulation. Code that is handed only the coin and some of
 * the keys learns no more than it would of a real one.
 */
public final class IdealCoin implements Coin {
  record Token(long secret, PartyId holder, Digest name) implements Share {
    @Override
    public String toString() {
      return "share of " + holder;
    }
  }

  private final long secret;
  private final int threshold;

  private IdealCoin(long secret, int threshold) {
    this.secret = secret;
    this.threshold = threshold;
  }

  /** Deals a coin. Different secrets give different outcomes. */
  public static Deal deal(long secret, int parties, int threshold) {
    return new Deal(
        new IdealCoin(secret, threshold),
        List.rangeClosed(1, parties)
            .map(PartyId::new)
            .<Key>map(holder -> name -> new Token(secret, holder, name)));
  }

  @Override
  public int threshold() {
    return threshold;
  }

  @Override
  public boolean verifies(PartyId holder, Digest name, Share share) {
    return new Token(secret, holder, name).equals(share);
  }

  @Override
  public Option<Digest> toss(Digest name, Map<PartyId, Share> shares) {
    return shares.count(entry -> verifies(entry._1(), name, entry._2())) < threshold
        ? Option.none()
        : Option.some(Encoding.of("ideal coin").add(secret).add(name).digest());
  }
}
