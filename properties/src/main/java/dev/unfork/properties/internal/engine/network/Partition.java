package dev.unfork.properties.internal.engine.network;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.List;

/**
 * For a time, messages do not cross between cliques. Whoever is in none is in the first.
 *
 * @param twins faulty parties that have a copy in each clique
 */
public record Partition(long at, long until, List<List<PartyId>> cliques, List<PartyId> twins) {
  /** Whether it keeps a message that is sent now from arriving. */
  public boolean separates(long now, Node from, Node to) {
    return at <= now && now < until && cliqueOf(from) != cliqueOf(to);
  }

  /** Starts the copies of the twins. */
  public void begin(Simulator<?, ?> simulator) {
    for (int copy = 1; copy < cliques.size(); copy++) {
      for (PartyId twin : twins) {
        simulator.startTwin(twin, copy);
      }
    }
  }

  /** Stops them. */
  public void end(Simulator<?, ?> simulator) {
    twins.forEach(simulator::stopTwin);
  }

  int cliqueOf(Node node) {
    if (twins.contains(node.party())) {
      return node.copy();
    }
    int clique = cliques.size() - 1;
    while (clique > 0 && !cliques.get(clique).contains(node.party())) {
      clique--;
    }
    return clique;
  }
}
