package dev.unfork.impl.wrapper;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.internal.factory.Factory;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.TreeSet;
import java.math.BigInteger;

/**
 * The inputs that all processes of a wrapped ledger share.
 *
 * @param first the chain, the process set Π and the genesis log
 * @param leaders the permutation Π*; see {@link #drawLeaders}
 * @param deltaStar Δ*, in timeslots
 */
public record Wrapper(
    AccountableProtocol inner, Execution first, List<PartyId> leaders, int deltaStar) {
  /** Refuses inputs that the algorithm cannot run with. */
  public Wrapper {
    if (deltaStar < 1) {
      throw new IllegalArgumentException("deltaStar must be at least 1, not " + deltaStar);
    }
    if (!leaders.sorted().equals(first.committee().members().toList())) {
      throw new IllegalArgumentException("the leaders must list each member exactly once");
    }
  }

  /**
   * A random permutation, in which each place goes to a member in proportion to its stake. Without
   * that weighting many small faulty stakes could lead view after view. The beacon must not be
   * known before the adversary has chosen whom to corrupt.
   */
  public static List<PartyId> drawLeaders(Committee committee, Digest beacon) {
    List<PartyId> drawn = List.empty();
    Committee left = committee;
    while (left.totalStake() > 0) {
      Digest draw = Encoding.of("leader").add(beacon).add(drawn.size()).digest();
      long ticket =
          new BigInteger(1, draw.bytes()).mod(BigInteger.valueOf(left.totalStake())).longValue();
      Iterator<PartyId> members = left.members().iterator();
      PartyId holder = members.next();
      while (ticket >= left.stakeOf(holder)) {
        ticket -= left.stakeOf(holder);
        holder = members.next();
      }
      drawn = drawn.prepend(holder);
      left = left.without(TreeSet.of(holder));
    }
    return drawn.reverse();
  }

  /** Algorithm 1 for one process, before its first timeslot. */
  public Party<Message, Event> party(Signer self) {
    return party(self, deltaStar);
  }

  /**
   * Algorithm 1 for a process that strongly finalizes after {@code 2 * ownBound} timeslots. That is
   * safe if no message takes longer than {@code ownBound}, which must be from 1 to Δ*.
   */
  public Party<Message, Event> party(Signer self, int ownBound) {
    Factory.OfWrapper<Wrapper, Party<Message, Event>> factory =
        Factory.get(Factory.OfWrapper.class);
    return factory.party(this, self, ownBound);
  }

  /** Algorithm 2, before any message. */
  public Finality finality() {
    return Finality.start(inner, first);
  }
}
