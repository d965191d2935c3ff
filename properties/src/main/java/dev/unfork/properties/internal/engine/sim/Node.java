package dev.unfork.properties.internal.engine.sim;

import dev.unfork.impl.core.PartyId;

/**
 * A running copy of a party. A correct party has one; a faulty one has none, one, or also twins.
 *
 * @param copy 0 for the original
 */
public record Node(PartyId party, int copy) implements Comparable<Node> {
  /** The original, or its first twin. */
  public Node(PartyId party, boolean twin) {
    this(party, twin ? 1 : 0);
  }

  @Override
  public int compareTo(Node other) {
    int byParty = party.compareTo(other.party);
    return byParty == 0 ? Integer.compare(copy, other.copy) : byParty;
  }
}
