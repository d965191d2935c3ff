package dev.unfork.properties.internal.engine.node;

import java.util.List;

/** Nodes that one thread uses for run after run. */
public interface NodePool extends AutoCloseable {
  /** What the program says of itself. */
  Hello hello();

  /** So many nodes, each of which needs a {@code start}. */
  List<NodeLink> links(int count);

  /** Ends them, whichever thread is using them. */
  @Override
  void close();
}
