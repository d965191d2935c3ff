package dev.unfork.properties.internal.engine.network;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.List;
import java.util.OptionalLong;

/** A split of the network in two, with twins of faulty parties on both sides. */
public final class Partition {
  private List<PartyId> firstSide = List.of();
  private List<PartyId> twins = List.of();
  private OptionalLong heals = OptionalLong.empty();

  /** Whether the network is split. */
  public boolean isSplit() {
    return heals.isPresent();
  }

  /**
   * Splits the network, and hands each side a transaction of its own.
   *
   * @param label tells these transactions from those of other splits
   */
  public void split(
      Simulator<?, ?> simulator,
      List<PartyId> everyone,
      List<PartyId> side,
      List<PartyId> doubled,
      int duration,
      int label) {
    heal(simulator);
    firstSide = side;
    twins = doubled;
    heals = OptionalLong.of(simulator.now() + duration);
    twins.forEach(simulator::startTwin);
    simulator.remark(
        "the network splits, with "
            + Names.of(
                everyone.stream()
                    .filter(party -> side.contains(party) && !doubled.contains(party))
                    .toList())
            + " on one side"
            + (twins.isEmpty() ? "" : "; " + Names.of(twins) + " sign on both sides"));
    for (PartyId party : everyone) {
      for (Node node : List.of(new Node(party, false), new Node(party, true))) {
        simulator.submit(node, new Transaction((isOnFirstSide(node) ? "left" : "right") + label));
      }
    }
  }

  /** Ends the split if its time is up. */
  public void healIfDue(Simulator<?, ?> simulator) {
    if (heals.isPresent() && heals.getAsLong() <= simulator.now()) {
      heal(simulator);
    }
  }

  /** Ends the split now. */
  public void heal(Simulator<?, ?> simulator) {
    if (heals.isPresent()) {
      twins.forEach(simulator::stopTwin);
      heals = OptionalLong.empty();
      simulator.remark("the split ends");
    }
  }

  /** How long a message would have to wait for the split to end, if it crosses it. */
  public OptionalLong waitToCross(long now, Node from, Node to) {
    return heals.isPresent() && isOnFirstSide(from) != isOnFirstSide(to)
        ? OptionalLong.of(heals.getAsLong() - now)
        : OptionalLong.empty();
  }

  private boolean isOnFirstSide(Node node) {
    return twins.contains(node.party()) ? node.copy() == 0 : firstSide.contains(node.party());
  }
}
