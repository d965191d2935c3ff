package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.process.ChildProcess;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A process as a node. */
final class ProgramLink implements NodeLink {
  private static final byte[] RECEIVE = ascii("{\"input\":\"receive\",\"from\":");
  private static final byte[] MESSAGE = ascii(",\"message\":");
  private static final byte[] TICK = ascii("{\"input\":\"tick\",\"time\":");
  private static final byte[] END = ascii("}\n");

  private final ChildProcess child;
  private long time;

  ProgramLink(ChildProcess child) {
    this.child = child;
  }

  @Override
  public void give(ObjectNode input) {
    child.write(input);
  }

  @Override
  public void receive(PartyId from, Message message) {
    child.write(RECEIVE);
    child.write(ascii(Integer.toString(from.number())));
    child.write(MESSAGE);
    child.write(message.bytes());
    child.write(END);
  }

  @Override
  public void tick(long now) {
    time = now;
    child.write(TICK);
    child.write(ascii(Long.toString(now)));
    child.write(END);
    child.flush();
  }

  @Override
  public Answer answer() {
    ObjectNode json = child.answerToTick(time);
    List<Answer.Sending> send = new ArrayList<>();
    for (JsonNode entry : json.path("send")) {
      if (!entry.has("message")) {
        throw wrong(", in which an entry of \"send\" is no object with a \"message\"");
      }
      send.add(new Answer.Sending(receivers(entry), new Message(entry.path("message"))));
    }
    List<ObjectNode> events = new ArrayList<>();
    for (JsonNode event : json.path("events")) {
      if (!event.path("event").isTextual()) {
        throw wrong(", in which an entry of \"events\" is no object with an \"event\"");
      }
      events.add((ObjectNode) event);
    }
    Optional<JsonNode> disk =
        json.hasNonNull("disk") ? Optional.of(json.path("disk")) : Optional.empty();
    List<JsonNode> resigned =
        json.has("resigned") ? json.path("resigned").valueStream().toList() : List.of();
    return new Answer(send, events, disk, resigned, child.answerBytes());
  }

  @Override
  public ProgramFailure wrong(String why) {
    return child.wrong(ChildProcess.tickOf(time), why);
  }

  private Optional<List<Integer>> receivers(JsonNode entry) {
    JsonNode to = entry.path("to");
    if (!entry.hasNonNull("to")) {
      return Optional.empty();
    } else if (!to.isArray() || !to.valueStream().allMatch(JsonNode::isIntegralNumber)) {
      throw wrong(", in which a \"to\" is no list of numbers");
    }
    return Optional.of(to.valueStream().map(id -> id.isInt() ? id.intValue() : 0).toList());
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
