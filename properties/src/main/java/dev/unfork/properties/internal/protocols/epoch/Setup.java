package dev.unfork.properties.internal.protocols.epoch;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanSetup;
import java.util.List;
import java.util.Objects;

/**
 * The parties of a run, and the protocol's constants.
 *
 * @param faults t; 0 for the most that the parties bear
 * @param signatures with Ed25519 the coin is real too
 */
public record Setup(
    @JsonProperty(required = true) int parties,
    int faults,
    List<PartyId> faulty,
    int window,
    int buffer,
    int threshold,
    int timeout,
    Scheme signatures)
    implements PlanSetup {
  /** The most parties; a recovery takes time in their fourth power. */
  static final int PARTIES = 40;

  private static final int SIZE = 100;

  /** Fills in defaults and checks the limits. */
  public Setup {
    signatures = Objects.requireNonNullElse(signatures, Scheme.IDEAL);
    Limits.range("parties", parties, 1, PARTIES);
    Limits.range("faults", faults, 0, (parties - 1) / 3);
    Limits.parties("faulty", faulty, parties);
    Limits.require(faulty.size() < parties, "some party must be correct");
    Limits.range("window", window, 0, SIZE);
    Limits.range("buffer", buffer, 0, SIZE);
    Limits.range("threshold", threshold, 0, Limits.TIME);
    Limits.range("timeout", timeout, 0, Limits.TIME);
  }

  /** The constants, with their defaults filled in. */
  public Parameters parameters() {
    return new Parameters(
        parties,
        faults == 0 ? (parties - 1) / 3 : faults,
        Math.max(1, window),
        Math.max(1, buffer),
        threshold,
        timeout == 0 ? EpochPlan.TIMELY_TIMEOUT : timeout);
  }
}
