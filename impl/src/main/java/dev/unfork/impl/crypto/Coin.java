package dev.unfork.impl.crypto;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * A threshold coin. For each name there is one outcome, which nobody can predict until enough
 * holders have given their shares.
 */
public interface Coin {
  /** One holder's contribution to one toss. */
  interface Share {}

  /** One holder's secret. Its shares are deterministic. */
  interface Key {
    /** The holder's share in the toss of this name. */
    Share share(Digest name);
  }

  /**
   * What a dealer hands out.
   *
   * @param keys one for each party, from p1 on
   */
  record Deal(Coin coin, List<Key> keys) {
    /** The key of one party. */
    public Key keyOf(PartyId party) {
      return keys.get(party.number() - 1);
    }
  }

  /** How many shares a toss needs. */
  int threshold();

  /** Whether this is the holder's share in that toss; false for an unknown holder. */
  boolean verifies(PartyId holder, Digest name, Share share);

  /**
   * The outcome, or nothing if the shares are too few.
   *
   * @param shares each of which {@link #verifies}
   */
  Option<Digest> toss(Digest name, Map<PartyId, Share> shares);
}
