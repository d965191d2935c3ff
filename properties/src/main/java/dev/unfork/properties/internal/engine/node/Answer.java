package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a node did in a timeslot.
 *
 * @param appended what it adds to a disk that is a list
 * @param resigned the messages that it was asked to sign again
 * @param size in bytes, or an estimate
 */
public record Answer(
    List<Sending> send,
    List<ObjectNode> events,
    Optional<JsonNode> disk,
    List<JsonNode> appended,
    List<JsonNode> resigned,
    long size) {
  /** One that appends nothing. */
  public Answer(
      List<Sending> send,
      List<ObjectNode> events,
      Optional<JsonNode> disk,
      List<JsonNode> resigned,
      long size) {
    this(send, events, disk, List.of(), resigned, size);
  }

  /**
   * Reads a program's.
   *
   * @param wrong makes the failure for what is wrong with it
   */
  public static Answer read(JsonNode json, long size, Function<String, ProgramFailure> wrong) {
    List<Sending> send = new ArrayList<>();
    for (JsonNode entry : json.path("send")) {
      if (!entry.has("message")) {
        throw wrong.apply(", in which an entry of \"send\" is no object with a \"message\"");
      }
      send.add(new Sending(receivers(entry, wrong), new Message(entry.path("message"))));
    }
    List<ObjectNode> events = new ArrayList<>();
    for (JsonNode event : json.path("events")) {
      if (!event.path("event").isTextual()) {
        throw wrong.apply(", in which an entry of \"events\" is no object with an \"event\"");
      }
      events.add((ObjectNode) event);
    }
    if (json.hasNonNull("append") && (!json.path("append").isArray() || json.hasNonNull("disk"))) {
      throw wrong.apply(", but \"append\" must be a list, in an answer with no \"disk\"");
    }
    Optional<JsonNode> disk =
        json.hasNonNull("disk") ? Optional.of(json.path("disk")) : Optional.empty();
    return new Answer(send, events, disk, items(json, "append"), items(json, "resigned"), size);
  }

  private static List<JsonNode> items(JsonNode json, String field) {
    return json.has(field) ? json.path(field).valueStream().toList() : List.of();
  }

  private static Optional<List<Integer>> receivers(
      JsonNode entry, Function<String, ProgramFailure> wrong) {
    JsonNode to = entry.path("to");
    if (!entry.hasNonNull("to")) {
      return Optional.empty();
    } else if (!to.isArray() || !to.valueStream().allMatch(JsonNode::isIntegralNumber)) {
      throw wrong.apply(", in which a \"to\" is no list of numbers");
    }
    return Optional.of(to.valueStream().map(id -> id.isInt() ? id.intValue() : 0).toList());
  }

  /** A message for some numbers, or for all the others. */
  public record Sending(Optional<List<Integer>> to, Message message) {}

  /** As a program would print it. */
  public ObjectNode json() {
    ObjectNode json = Wire.object();
    for (Sending sending : send) {
      ObjectNode entry = json.withArrayProperty("send").addObject();
      sending.to.ifPresent(to -> to.forEach(entry.putArray("to")::add));
      entry.set("message", sending.message.json());
    }
    events.forEach(event -> json.withArrayProperty("events").add(event));
    disk.ifPresent(stored -> json.set("disk", stored));
    appended.forEach(entry -> json.withArrayProperty("append").add(entry));
    return json;
  }
}
