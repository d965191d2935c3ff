package dev.unfork.impl.detection;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.internal.factory.Factory;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * The closed-box detector of Algorithm 2. Each replica runs every other one's machine beside its
 * own, and accepts a message only once that has sent it too.
 *
 * @param machines each member's deterministic machine at its start; they hold no secrets, and need
 *     none
 * @param digests tells the machine's messages apart
 * @param <M> the machine's messages
 * @param <E> its events
 */
public record ClosedBox<M, E>(
    Instance instance, Function<PartyId, Party<M, E>> machines, Function<M, Digest> digests) {
  /** One member with its machine. */
  public Party<Dispatch<M>, Sighting<M, E>> party(Signer signer) {
    return factory().party(this, signer);
  }

  /** Whom a proof convicts. Anyone can tell, with no other message. */
  public Option<PartyId> culprit(Dispatch.Proof<M> proof) {
    return factory().culprit(this, proof);
  }

  private Factory.OfClosedBox<
          ClosedBox<M, E>, Party<Dispatch<M>, Sighting<M, E>>, Dispatch.Proof<M>>
      factory() {
    return Factory.get(Factory.OfClosedBox.class);
  }
}
