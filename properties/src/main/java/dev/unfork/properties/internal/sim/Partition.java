package dev.unfork.properties.internal.sim;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.catalog.Names;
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
      Simulator<?, ?> world,
      List<PartyId> everyone,
      List<PartyId> side,
      List<PartyId> doubled,
      int duration,
      int label) {
    heal(world);
    firstSide = side;
    twins = doubled;
    heals = OptionalLong.of(world.now() + duration);
    twins.forEach(world::startTwin);
    world.remark(
        "the network splits, with "
            + Names.of(
                everyone.stream()
                    .filter(party -> side.contains(party) && !doubled.contains(party))
                    .toList())
            + " on one side"
            + (twins.isEmpty() ? "" : "; " + Names.of(twins) + " sign on both sides"));
    for (PartyId party : everyone) {
      for (Node node : List.of(new Node(party, false), new Node(party, true))) {
        world.submit(node, new Transaction((isOnFirstSide(node) ? "left" : "right") + label));
      }
    }
  }

  /** Ends the split if its time is up. */
  public void healIfDue(Simulator<?, ?> world) {
    if (heals.isPresent() && heals.getAsLong() <= world.now()) {
      heal(world);
    }
  }

  /** Ends the split now. */
  public void heal(Simulator<?, ?> world) {
    if (heals.isPresent()) {
      twins.forEach(world::stopTwin);
      heals = OptionalLong.empty();
      world.remark("the split ends");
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
