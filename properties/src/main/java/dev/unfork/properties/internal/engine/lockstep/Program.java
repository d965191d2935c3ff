package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.process.ChildProcess;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A user's program as a machine. Any method may end it and throw a {@link ProgramFailure}. */
public final class Program implements Implementation, AutoCloseable {
  private final ChildProcess child;
  private final List<JsonNode> unsent = new ArrayList<>();
  private long time;

  /**
   * Starts the command, with no shell.
   *
   * @param timeout for each answer
   */
  public Program(List<String> command, Duration timeout) {
    this.child = ChildProcess.start(command, timeout);
  }

  /** Greets the program, and returns the roles that it says it plays. */
  public List<String> roles(String protocol, List<String> known) {
    Hello.ask(child, protocol);
    return Hello.rolesOf(child, child.answer(() -> "hello"), known);
  }

  @Override
  public void start(JsonNode start) {
    unsent.clear();
    time = 0;
    give(start);
  }

  @Override
  public void give(JsonNode input) {
    unsent.add(input);
  }

  @Override
  public JsonNode tick() {
    give(Wire.object("input", "tick").put("time", time));
    unsent.forEach(child::write);
    unsent.clear();
    child.flush();
    return child.answerToTick(time++).without("time");
  }

  @Override
  public void close() {
    ChildProcess.close(List.of(child));
  }
}
