package dev.unfork.properties.internal.engine.node;

import dev.unfork.properties.internal.engine.process.ChildProcess;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Processes of a user's program. */
public final class ProgramPool implements NodePool {
  /** Hundreds that start together would all miss their time-out. */
  private static final int STARTED_AT_ONCE = 8;

  private final List<String> command;
  private final Duration timeout;
  private final String protocol;
  private final List<String> roles;
  private final List<ChildProcess> children = new ArrayList<>();
  private Optional<Hello> hello = Optional.empty();
  private boolean closed;

  /**
   * One that has started no process yet.
   *
   * @param timeout for each answer
   * @param roles those that the protocol has
   */
  public ProgramPool(List<String> command, Duration timeout, String protocol, List<String> roles) {
    this.command = command;
    this.timeout = timeout;
    this.protocol = protocol;
    this.roles = roles;
  }

  @Override
  public Hello hello() {
    if (hello.isEmpty()) {
      links(1);
    }
    return hello.orElseThrow();
  }

  @Override
  public List<NodeLink> links(int count) {
    for (int ready = countRunning(); ready < count; ready += STARTED_AT_ONCE) {
      for (ChildProcess child : replenish(Math.min(count, ready + STARTED_AT_ONCE))) {
        Hello said = Hello.read(child, roles);
        if (!said.equals(hello.orElse(said))) {
          throw child.wrong("hello", ", and otherwise before: it is not deterministic");
        }
        hello = Optional.of(said);
      }
    }
    return first(count).stream().<NodeLink>map(ProgramLink::new).toList();
  }

  @Override
  public synchronized void close() {
    closed = true;
    ChildProcess.close(children);
    children.clear();
  }

  private synchronized List<ChildProcess> first(int count) {
    return List.copyOf(children.subList(0, count));
  }

  private synchronized int countRunning() {
    children.removeIf(ChildProcess::isEnded);
    return children.size();
  }

  private synchronized List<ChildProcess> replenish(int count) {
    if (closed) {
      throw new ProgramFailure("was interrupted");
    }
    List<ChildProcess> fresh = new ArrayList<>();
    while (children.size() < count) {
      ChildProcess child = ChildProcess.start(command, timeout);
      children.add(child);
      fresh.add(child);
      Hello.ask(child, protocol);
    }
    return fresh;
  }
}
