package dev.unfork.properties.internal.engine.network;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.List;
import java.util.Optional;

/**
 * Splits the network in two, with twins on both sides, and hands each side a transaction of its
 * own. One split ends the one before.
 */
public final class TwinsAttack<M> implements NetworkFaults.Hold<M> {
  private Optional<Partition> current = Optional.empty();

  /** Whether the network is split. */
  public boolean isOn() {
    return current.isPresent();
  }

  /**
   * Begins a split of so many parties. The label tells its transactions from those of other splits.
   */
  public void split(
      Simulator<?, ?> simulator,
      int parties,
      List<PartyId> side,
      List<PartyId> twins,
      int duration,
      int label) {
    heal(simulator);
    long now = simulator.now();
    List<List<PartyId>> sides = List.of(side, Parties.allBut(parties, side));
    Partition partition = new Partition(now, now + duration, sides, twins);
    current = Optional.of(partition);
    partition.begin(simulator);
    String one = Names.of(Parties.allBut(parties, twins).stream().filter(side::contains).toList());
    String both = twins.isEmpty() ? "" : "; " + Names.of(twins) + " sign on both sides";
    simulator.remark("the network splits, with " + one + " on one side" + both);
    for (PartyId party : Parties.upTo(parties)) {
      for (Node node : List.of(new Node(party, false), new Node(party, true))) {
        simulator.submit(
            node, new Transaction((partition.cliqueOf(node) == 0 ? "left" : "right") + label));
      }
    }
  }

  /** Ends the split if its time is up. */
  public void healIfDue(Simulator<?, ?> simulator) {
    if (current.isPresent() && current.get().until() <= simulator.now()) {
      heal(simulator);
    }
  }

  /** Ends the split now. */
  public void heal(Simulator<?, ?> simulator) {
    if (current.isPresent()) {
      current.get().end(simulator);
      current = Optional.empty();
      simulator.remark("the split ends");
    }
  }

  @Override
  public long release(long now, Node from, Node to, M message) {
    return current.isPresent() && current.get().separates(now, from, to)
        ? current.get().until()
        : now;
  }
}
