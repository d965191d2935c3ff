package dev.unfork.properties.internal.protocols.gadget.adversary;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.network.Partition;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.protocols.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;

/** The adversary's hold on the network: delays, a split, and what its own copies lose. */
final class Links {
  final Partition partition = new Partition();
  final Set<PartyId> lossy = new HashSet<>();

  private final GadgetPlan plan;

  Links(GadgetPlan plan) {
    this.plan = plan;
  }

  long delay(long now, Node from, Node to, boolean reliable) {
    long bound = plan.delayBound(now);
    Network network = plan.network();
    if (!reliable
        && lossy.contains(from.party())
        && Delays.HICCUPS.choose(network.seed() + 1, now, from.party(), to.party(), 2) > 1) {
      return Adversary.NEVER;
    }
    OptionalLong wait = partition.waitToCross(now, from, to);
    if (wait.isPresent()) {

      return reliable ? Math.min(wait.getAsLong(), bound) : wait.getAsLong();
    }
    // Tendermint forks when each side is fast; Sync HotStuff is tried by one side being late.
    boolean rushed = partition.isSplit() && plan.setup().inner() == Setup.Inner.TENDERMINT;
    return rushed
        ? 1
        : network.delays().choose(network.seed(), now, from.party(), to.party(), bound);
  }
}
