package dev.unfork.properties.internal.engine.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.lockstep.ReferenceMachine;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.Optional;

/** The reference, for a test to make wrong. */
class WrongParty implements Implementation {
  private final Implementation right;

  WrongParty(Protocol<?> protocol) {
    this.right = new ReferenceMachine(protocol.lockstep(), Optional.empty());
  }

  @Override
  public void start(JsonNode start) {
    right.start(start);
  }

  @Override
  public void give(JsonNode input) {
    right.give(input);
  }

  @Override
  public JsonNode tick() {
    return right.tick();
  }
}
