package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.engine.network.NetworkFaults;
import dev.unfork.properties.internal.engine.network.TimingModel;
import dev.unfork.properties.internal.engine.network.TwinsAttack;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.sim.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The adversary's hold on the network: delays, a split, and what its own copies lose. */
final class Links extends NetworkFaults<Message> {
  final TwinsAttack<Message> twins = new TwinsAttack<>();
  final Set<PartyId> lossy = new HashSet<>();

  private final GadgetPlan plan;

  /** For each instance, the rounds that its announcement takes to reach everyone. */
  private final Map<Integer, Integer> spreads = new HashMap<>();

  Links(GadgetPlan plan) {
    super(plan.network(), TimingModel.SYNCHRONOUS);
    hold(Long.MAX_VALUE, twins);
    this.plan = plan;
    for (Move.Hear hear : PlanMove.only(Move.Hear.class, plan.moves())) {
      spreads.merge(hear.recoveries() + 1, hear.at(), Math::max);
    }
  }

  // Each member counts the phases from its own announcement, so Δ must cover the spread as well.
  @Override
  protected long bound(long now, Message message) {
    int spread = message instanceof Message.Relay ? spreads.getOrDefault(message.instance(), 0) : 0;
    long usual = plan.delayBound(now);
    return spread == 0 ? usual : Math.min(usual, plan.setup().delta() - spread);
  }

  // Tendermint forks when each side is fast; Sync HotStuff is tried by one side being late.
  @Override
  protected long draw(long now, Node from, Node to, Message message) {
    return twins.isOn() && plan.setup().inner() == Setup.Inner.TENDERMINT
        ? 1
        : super.draw(now, from, to, message);
  }

  @Override
  protected boolean isLost(long now, Node from, Node to, Message message, boolean held) {
    return lossy.contains(from.party())
        && Delays.HICCUPS.choose(plan.network().seed() + 1, now, from.party(), to.party(), 2) > 1;
  }
}
