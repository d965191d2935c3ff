package dev.unfork.properties.internal.engine.attack;

import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A pool of nodes for each thread that is at work. */
final class Pools implements AutoCloseable {
  private final Supplier<NodePool> factory;
  private final List<NodePool> all = new ArrayList<>();
  private final Deque<NodePool> idle = new ArrayDeque<>();
  private boolean closed;

  Pools(Supplier<NodePool> factory) {
    this.factory = factory;
  }

  /** Does some work with a pool. If that throws, the pool is not used again. */
  <T> T with(Function<NodePool, T> work) {
    NodePool pool = take();
    boolean sound = false;
    try {
      T result = work.apply(pool);
      sound = true;
      return result;
    } finally {
      if (sound) {
        putBack(pool);
      } else {
        pool.close();
      }
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(NodePool::close);
  }

  private synchronized NodePool take() {
    if (closed) {
      throw new ProgramFailure("was interrupted");
    } else if (idle.isEmpty()) {
      NodePool fresh = factory.get();
      all.add(fresh);
      return fresh;
    }
    return idle.pop();
  }

  private synchronized void putBack(NodePool pool) {
    idle.push(pool);
  }
}
