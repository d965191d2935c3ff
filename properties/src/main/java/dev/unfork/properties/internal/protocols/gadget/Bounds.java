package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import java.util.Collection;
import java.util.List;

/** The gadgets' thresholds, worked out apart from the reference, which is judged by them. */
final class Bounds {
  private Bounds() {}

  /** The stake of those parties that are members. */
  static long stakeOf(Committee committee, Collection<PartyId> some) {
    return some.stream().mapToLong(committee::stakeOf).sum();
  }

  /** Whether the parties hold less than half of the committee's stake. */
  static boolean isMinority(Committee committee, Collection<PartyId> some) {
    return 2 * stakeOf(committee, some) < committee.totalStake();
  }

  /** Whether an inner protocol is safe and live with these faulty. */
  static boolean tolerates(
      boolean partiallySynchronous, Committee committee, Collection<PartyId> faulty) {
    return (partiallySynchronous ? 3 : 2) * stakeOf(committee, faulty) < committee.totalStake();
  }

  /** The phases of Dolev-Strong: one more than a committee can have faulty members. */
  static int phases(Committee committee) {
    List<Long> ascending =
        committee.members().toJavaList().stream().map(committee::stakeOf).sorted().toList();
    int faulty = 0;
    for (long stake = ascending.get(0);
        2 * stake < committee.totalStake();
        stake += ascending.get(faulty)) {
      faulty++;
    }
    return faulty + 1;
  }
}
