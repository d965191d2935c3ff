package dev.unfork.properties.internal.engine.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import java.util.List;

/** A party of the reference, timeslot by timeslot. */
public interface ReferenceNode<M> {
  /** Where its messages go. */
  interface Outbox<M> {
    /** Sends one to these numbers. */
    void send(List<Integer> to, M message);

    /** Appends a record to its journal, before any message of this timeslot leaves. */
    default void store(byte[] record) {}
  }

  /** Takes the inputs of a timeslot, of which the last is the tick, and returns its events. */
  List<ObjectNode> play(long time, List<Input<M>> inputs, Outbox<M> outbox);

  /** What an announcement means. */
  default M announced(JsonNode message) {
    throw new IllegalArgumentException("this protocol has no announcements");
  }

  /** Becomes the node that stored these records. */
  default void resume(List<byte[]> records) {
    throw new IllegalArgumentException("this node keeps nothing on disk");
  }
}
