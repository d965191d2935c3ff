package dev.unfork.properties.internal.engine.scenario;

import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.protocol.Protocol;

/**
 * A run of a user's program that can be stored and played again.
 *
 * @param description what it shows; may be empty
 */
public record ProgramScenario(Protocol<?> protocol, String description, ClusterPlan plan) {
  /** The field that tells its file from that of a {@link Scenario}. */
  static final String MARK = "program";

  /** The largest file. It holds the program's messages. */
  static final int MEBIBYTES = 256;
}
