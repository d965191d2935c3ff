package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.process.ChildProcess;
import java.util.List;

/**
 * What a program says of itself.
 *
 * @param signer the field that makes an object a signed statement; empty for none
 * @param resign whether a faulty node signs an altered message again
 */
public record Hello(
    List<String> roles, String signer, boolean durable, boolean stakes, boolean resign) {
  /** The version of the lines that a program is sent. */
  public static final int FORMAT = 1;

  private static final List<String> FLAGS = List.of("durable", "stakes", "resign");

  /** Greets a program. */
  public static void ask(ChildProcess child, String protocol) {
    child.write(Wire.object("input", "hello").put("format", FORMAT).put("protocol", protocol));
    child.flush();
  }

  /** The roles in its answer, which must be among these. */
  public static List<String> rolesOf(ChildProcess child, JsonNode answer, List<String> known) {
    child.noteFamily();
    List<String> roles =
        answer.path("roles").valueStream().map(JsonNode::asText).distinct().toList();
    if (roles.isEmpty() || !known.containsAll(roles)) {
      throw child.wrong("hello", ", but \"roles\" must list some of " + String.join(", ", known));
    }
    return roles;
  }

  /** Reads its whole answer. */
  static Hello read(ChildProcess child, List<String> known) {
    JsonNode answer = child.answer(() -> "hello");
    List<String> roles = rolesOf(child, answer, known);
    JsonNode signer = answer.path("signer");
    if (answer.hasNonNull("signer") && (!signer.isTextual() || signer.asText().isEmpty())) {
      throw child.wrong("hello", ", but \"signer\" must be the name of a field");
    }
    for (String flag : FLAGS) {
      if (answer.hasNonNull(flag) && !answer.path(flag).isBoolean()) {
        throw child.wrong("hello", ", but \"" + flag + "\" must be true or false");
      }
    }
    return new Hello(
        roles,
        signer.asText(""),
        answer.path("durable").asBoolean(),
        answer.path("stakes").asBoolean(),
        answer.path("resign").asBoolean());
  }
}
