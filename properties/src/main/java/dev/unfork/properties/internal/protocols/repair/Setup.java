package dev.unfork.properties.internal.protocols.repair;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanSetup;
import java.util.List;
import java.util.Objects;

/**
 * The replicas of a run, and what they run.
 *
 * @param mostFaulty f*; 0 for the most that are less than two thirds
 * @param batch b, the first batch of a retrieval; 0 for 1
 * @param silent whether the faulty fall silent after the last move, and are not alive but corrupt
 */
public record Setup(
    @JsonProperty(required = true) int parties,
    List<PartyId> faulty,
    int mostFaulty,
    Inner inner,
    Detector detector,
    int batch,
    boolean silent,
    Scheme signatures)
    implements PlanSetup {
  static final int PARTIES = 64;

  /** What commits the blocks. */
  public enum Inner {
    /** A referee, as far as the plan tells it to, and whenever liveness demands. */
    SCRIPTED,
    TENDERMINT,
    HOTSTUFF
  }

  /** What finds the guilty. */
  public enum Detector {
    /** The inner protocol's own proofs. */
    CERTIFICATES,
    /** Indexed locks. */
    OPEN,
    /** Algorithm 2 around the inner protocol, with no repair. */
    CLOSED,
    /** Algorithm 2 around the inner protocol, under Algorithm 1. */
    HISTORIES
  }

  /** Fills in defaults and checks the limits. */
  public Setup {
    inner = Objects.requireNonNullElse(inner, Inner.SCRIPTED);
    detector = Objects.requireNonNullElse(detector, Detector.CERTIFICATES);
    signatures = Objects.requireNonNullElse(signatures, Scheme.IDEAL);
    Limits.range("parties", parties, 2, PARTIES);
    Limits.parties("faulty", faulty, parties);
    Limits.require(faulty.size() < parties, "some party must be correct");
    Limits.range("mostFaulty", mostFaulty, 0, parties - 1);
    Limits.range("batch", batch, 0, Limits.TIME);
    Limits.require(
        inner != Inner.SCRIPTED || detector == Detector.CERTIFICATES,
        "the open and the closed detector need tendermint or hotstuff");
  }

  /** f*, with its default filled in. */
  public int faultBound() {
    return mostFaulty == 0 ? (2 * parties - 1) / 3 : mostFaulty;
  }

  /** b, with its default filled in. */
  public int firstBatch() {
    return Math.max(1, batch);
  }
}
