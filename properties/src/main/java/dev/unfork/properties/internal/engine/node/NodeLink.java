package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.process.ProgramFailure;

/** The way to one node. Only {@link #answer} may throw a {@link ProgramFailure}. */
public interface NodeLink {
  /** Hands it a line that is neither a message nor a tick. */
  void give(ObjectNode input);

  /** Hands it a message. */
  void receive(PartyId from, Message message);

  /** Ends its timeslot. Other nodes may work until the answer is asked for. */
  void tick(long time);

  /** Its answer to that tick. */
  Answer answer();

  /** Gives it up for something that is wrong with that answer. */
  ProgramFailure wrong(String why);
}
