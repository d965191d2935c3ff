package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.wrapper.Message;
import io.vavr.collection.Seq;

/** Chooses where the paper does not: among QCs, or among the genesis messages of one signer. */
public interface Tiebreak {
  /** The reference's choice. */
  Tiebreak FIRST_TO_ARRIVE = new Tiebreak() {};

  /** One of the candidates, which are in the order of their arrival. */
  default <T extends Message> T pick(Seq<T> candidates) {
    return candidates.head();
  }
}
