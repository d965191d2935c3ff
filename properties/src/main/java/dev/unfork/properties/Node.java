package dev.unfork.properties;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * One node of your protocol, for a {@link Fuzzer}. The methods are the lines of docs/programs.md.
 * It must be deterministic, and share nothing with other nodes. An exception is its death.
 */
public interface Node {
  /**
   * What a node can do, from any of its methods. Each value is copied, and takes effect at the
   * tick.
   */
  interface Outbox {
    /** Sends a message to all the others. */
    void send(JsonNode message);

    /** Sends one to a member. */
    void send(int to, JsonNode message);

    /** Reports an event, which is an object with its name in {@code event}. */
    void report(ObjectNode event);

    /** Stores what the next {@code start} is to have, should the node crash. */
    void store(JsonNode disk);
  }

  /** Comes first, and once. After a crash there is a new object. */
  void start(JsonNode start, Outbox outbox);

  /** Takes a transaction. */
  void submit(String transaction);

  /** Takes a message, which refuses to be changed; its {@code deepCopy} does not. */
  void receive(int from, JsonNode message);

  /** Ends a timeslot. */
  void tick(long time);

  /** Takes a message of the environment, which only some protocols have. */
  default void announce(JsonNode message) {}

  /** Signs again what an altered message says in this node's name; see {@link Fuzzer#resign}. */
  default JsonNode resign(JsonNode message) {
    return message;
  }
}
