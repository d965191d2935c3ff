package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.catalog.NearMisses;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.process.ChildProcess;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
    List<String> fields =
        Stream.concat(FLAGS.stream(), Stream.of("signer"))
            .filter(field -> !answer.has(field))
            .toList();
    for (Map.Entry<String, JsonNode> field : answer.properties()) {
      Optional<String> meant =
          FLAGS.contains(field.getKey()) || "signer".equals(field.getKey())
              ? Optional.empty()
              : NearMisses.meant(field.getKey(), fields);
      if (meant.isPresent()) {
        throw child.wrong(
            "hello",
            ", but there is no field "
                + Entry.quoted(field.getKey())
                + "; did you mean '"
                + meant.get()
                + "'?");
      }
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
