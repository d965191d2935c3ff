package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.node.Message;
import java.util.List;
import java.util.function.BiFunction;

/** Chooses further moves while a run goes on. They are kept, so a replay needs no strategy. */
public interface Strategy {
  /** One that adds nothing. */
  Strategy NONE = timeslot -> List.of();

  /**
   * A message that a node has just sent.
   *
   * @param overheard whether it is from or for a party that is or will be faulty
   */
  record Sent(PartyId from, List<PartyId> to, Message message, boolean overheard) {}

  /**
   * What happened in a timeslot.
   *
   * @param correct the correct parties that are up
   * @param reporting those of them that had an event
   * @param resign has a faulty party sign a message again, if the program offers that
   */
  record Timeslot(
      int time,
      List<PartyId> faulty,
      List<PartyId> correct,
      List<Sent> sent,
      List<PartyId> reporting,
      BiFunction<PartyId, JsonNode, JsonNode> resign) {}

  /** Moves for later timeslots. A silence or a crash may also be for this one. */
  List<ClusterMove> react(Timeslot timeslot);
}
