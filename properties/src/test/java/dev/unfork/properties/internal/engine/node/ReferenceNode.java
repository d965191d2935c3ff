package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import java.util.List;

/** A party of the reference, as a {@link ReferencePool} runs it. */
public interface ReferenceNode<M> {
  /** Where its messages go. */
  interface Outbox<M> {
    /** Sends one, under a name for its type. */
    void send(List<Integer> to, String type, M message);
  }

  /** Takes the inputs of a timeslot, of which the last is the tick, and returns its events. */
  List<ObjectNode> play(long time, List<Input<M>> inputs, Outbox<M> outbox);

  /** What an announcement means. */
  default M announced(JsonNode message) {
    throw new IllegalArgumentException("this protocol has no announcements: " + message);
  }
}
