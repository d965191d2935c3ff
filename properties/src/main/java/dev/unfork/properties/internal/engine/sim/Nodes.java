package dev.unfork.properties.internal.engine.sim;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import java.util.ArrayList;
import java.util.SortedMap;
import java.util.TreeMap;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The nodes that are running, and their states. */
final class Nodes<M, E> {
  /** One of them. */
  static final class Running<M, E> {
    final Node node;
    Party<M, E> state;

    Running(Node node, Party<M, E> state) {
      this.node = node;
      this.state = state;
    }
  }

  private final SortedMap<Node, Running<M, E>> byNode = new TreeMap<>();

  // Each timeslot and each broadcast goes through them, and they seldom change.
  private @Nullable ArrayList<Running<M, E>> inOrder;

  /** Those that are running now, in order. Later changes do not show in the list. */
  ArrayList<Running<M, E>> all() {
    if (inOrder == null) {
      inOrder = new ArrayList<>(byNode.values());
    }
    return inOrder;
  }

  @Nullable Running<M, E> get(Node node) {
    return byNode.get(node);
  }

  boolean containsKey(Node node) {
    return byNode.containsKey(node);
  }

  void put(Node node, Party<M, E> state) {
    byNode.put(node, new Running<>(node, state));
    inOrder = null;
  }

  void remove(Node node) {
    byNode.remove(node);
    inOrder = null;
  }

  void removeTwins(PartyId party) {
    byNode.subMap(new Node(party, 1), new Node(party, Integer.MAX_VALUE)).clear();
    inOrder = null;
  }
}
