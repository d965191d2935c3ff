package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.List;
import java.util.Set;

/** All around the nodes of one run that depends on the protocol. */
public interface Environment {
  /** What it can do to the cluster. */
  interface Cluster {
    /** Whether a party is correct by now. */
    boolean isCorrect(PartyId party);

    /** The nodes that get the next tick. */
    List<ClusterNode> running();

    /** Adds a line to the trace, and returns it for more fields. */
    ObjectNode log(String event);

    /** The same for a line of a party. */
    default ObjectNode log(String event, PartyId party) {
      return log(event).put("party", Integer.toString(party.number()));
    }
  }

  /** The role of a party. */
  String role(PartyId party);

  /** The protocol's own fields in the {@code start} line of a party. */
  default ObjectNode start(PartyId party) {
    return Wire.object();
  }

  /** The protocol's own fields in the trace's header, given all moves so far. */
  ObjectNode header(List<ClusterMove> moves);

  /** The events that only the environment writes. A node that reports one is not heard. */
  default Set<String> ownEvents() {
    return Set.of("submitted");
  }

  /** Whether it carries out the {@code submit} moves itself, in place of the simulator. */
  default boolean playsClients() {
    return false;
  }

  /** Adds to what the simulator has done for a move. */
  default void play(ClusterMove move, Cluster cluster) {}

  /** Gives the nodes what comes before the messages of a timeslot. */
  default void begin(long time, Cluster cluster) {}

  /** Sees an event of any node, and says whether it is one for the trace. */
  default boolean observe(long time, ClusterNode node, ObjectNode event) {
    return true;
  }

  /** All nodes have answered the tick of this timeslot. */
  default void end(long time, Cluster cluster) {}

  /** Whether the protocol's model loses a message that is sent now. */
  default boolean loses(long time, PartyId from, PartyId to) {
    return false;
  }

  /** The trace's time of what is logged in a timeslot. */
  default long traceTime(long time) {
    return time;
  }

  /**
   * Whether some properties say "once settled". A program cannot be seen to have settled, so they
   * must hold at some moment after the last move, and by the deadline.
   */
  default boolean settles() {
    return false;
  }
}
