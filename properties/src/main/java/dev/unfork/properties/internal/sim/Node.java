package dev.unfork.properties.internal.sim;

import dev.unfork.impl.core.PartyId;

/**
 * A running copy of a party. A correct party has one; a faulty one has none, one, or also a twin.
 */
public record Node(PartyId party, boolean twin) implements Comparable<Node> {
  @Override
  public int compareTo(Node other) {
    int byParty = party.compareTo(other.party);
    return byParty == 0 ? Boolean.compare(twin, other.twin) : byParty;
  }
}
