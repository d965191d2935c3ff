package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.json.Wire;
import java.time.Duration;
import java.util.List;

/** A user's program as a machine. Any method may end it and throw a {@link ProgramFailure}. */
public final class Program implements Implementation, AutoCloseable {
  private static final int QUOTED_CHARS = 200;
  private static final int MAX_NESTING = 500;
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final ChildProcess child;
  private final StringBuilder unsent = new StringBuilder();
  private long time;

  /**
   * Starts the command, with no shell.
   *
   * @param timeout for each answer
   */
  public Program(List<String> command, Duration timeout) {
    this.child = new ChildProcess(command, timeout);
  }

  /** Greets the program, and returns the roles that it says it plays. */
  public List<String> roles(String protocol, List<String> known) {
    JsonNode answer =
        ask(
            Wire.object("input", "hello").put("format", Script.FORMAT).put("protocol", protocol),
            "hello");
    child.noteFamily();

    List<String> roles =
        answer.path("roles").valueStream().map(JsonNode::asText).distinct().toList();
    if (roles.isEmpty() || !known.containsAll(roles)) {
      throw wrong(
          "hello",
          answer.toString(),
          ", but \"roles\" must list some of " + String.join(", ", known));
    }
    return roles;
  }

  @Override
  public void start(JsonNode start) {
    unsent.setLength(0);
    time = 0;
    give(start);
  }

  @Override
  public void give(JsonNode input) {
    unsent.append(input).append('\n');
  }

  @Override
  public JsonNode tick() {
    String occasion = "the tick of time " + time;
    JsonNode answer = ask(Wire.object("input", "tick").put("time", time), occasion);
    if (answer.path("time").asLong(-1) != time++) {
      throw wrong(
          occasion,
          answer.toString(),
          "; it must print one line for each tick, with that \"time\"");
    }
    for (String field : List.of("send", "events")) {
      if (answer.hasNonNull(field) && !answer.path(field).isArray()) {
        throw wrong(occasion, answer.toString(), ", in which \"" + field + "\" is no list");
      }
    }
    return ((ObjectNode) answer).without("time");
  }

  @Override
  public void close() {
    child.close();
  }

  private JsonNode ask(ObjectNode question, String occasion) {
    give(question);
    String line = child.ask(unsent.toString(), occasion);
    unsent.setLength(0);
    try {
      return MAPPER.readTree(line);
    } catch (JsonProcessingException garbage) {
      throw wrong(
          occasion, line, ", which is not one JSON object; print other things to standard error");
    }
  }

  private ProgramFailure wrong(String occasion, String answer, String why) {
    String quoted = "'" + Text.cut(answer, QUOTED_CHARS) + "'";
    return child.failure("answered " + occasion + " with " + quoted + why);
  }
}
