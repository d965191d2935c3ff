package dev.unfork.impl.gadget;

import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.internal.factory.Factory;

/**
 * The inputs that all validators and clients of a ledger share.
 *
 * <p>In each round a party must be given first any {@link Message.Recover}, then all that arrives,
 * and last the tick. A client that wakes after a recovery is first given the latest announcement.
 *
 * @param first the chain, the validators and the genesis ledger
 * @param delta Δ, in rounds
 */
public record Gadget(CertifiableProtocol inner, Execution first, int delta) {
  /** Refuses inputs that the algorithms cannot run with. */
  public Gadget {
    if (delta < 1) {
      throw new IllegalArgumentException("delta must be at least 1, not " + delta);
    }
  }

  /** Algorithm 2 for a validator of the first committee, before round 0. */
  public Party<Message, Event> validator(Signer self) {
    return factory().validator(this, self);
  }

  /** Algorithm 2 for a client, before the round in which it wakes. */
  public Party<Message, Event> client() {
    return factory().client(this);
  }

  /**
   * Algorithm 1 on its own: a client that waits only Δ. It takes no part in a recovery, and a
   * recovery does not protect what it has confirmed.
   */
  public Party<Message, Event> freezingClient() {
    return factory().freezingClient(this);
  }

  private static Factory.OfGadget<Gadget, Party<Message, Event>> factory() {
    return Factory.get(Factory.OfGadget.class);
  }
}
