package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.List;
import java.util.Optional;

/**
 * What a node did in a timeslot.
 *
 * @param resigned the messages that it was asked to sign again
 * @param size in bytes, or an estimate
 */
public record Answer(
    List<Sending> send,
    List<ObjectNode> events,
    Optional<JsonNode> disk,
    List<JsonNode> resigned,
    long size) {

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
    return json;
  }
}
