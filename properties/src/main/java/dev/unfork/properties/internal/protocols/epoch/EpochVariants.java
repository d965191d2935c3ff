package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PRINTED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.Agreement;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.AwaitsAcknowledgment;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.Efficiency;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.EpochDelivers;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.Fairness;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.Integrity;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.NoDeadlock;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.SameDecision;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.SameLogOnEntry;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.Stability;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.TotalOrder;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.UniqueBinding;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.ValidDecision;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.Validity;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.WatermarkCovers;
import static dev.unfork.properties.internal.protocols.epoch.EpochProperties.WatermarkReached;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Phase;
import dev.unfork.impl.epoch.internal.Requests;
import dev.unfork.impl.epoch.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import io.vavr.collection.List;
import java.util.Optional;

/** The atomic broadcast with one of its rules changed. */
enum EpochVariants implements Rules, Variant.Declaration {
  NEGATIVE_WATERMARK(PRINTED, TotalOrder, "Part 2 starts at ŝ + 1 even if that is negative") {
    @Override
    public int firstInDoubt(int watermark) {
      return watermark + 1;
    }
  },
  STALE_QUEUE(
      PRINTED, Fairness, "no request enters the initiation queue during the pessimistic phase") {
    @Override
    public boolean fillsQueue(Phase phase) {
      return phase instanceof Phase.Optimistic;
    }
  },
  SMALL_ECHO_QUORUM(WEAKENED, UniqueBinding, "t + 1 1-bindings are enough to 2-bind") {
    @Override
    public int echoQuorum(Parameters parameters) {
      return parameters.faults() + 1;
    }
  },
  NO_AMPLIFICATION(WEAKENED, Agreement, "2-bindings are not amplified") {
    @Override
    public int bindingSupport(Parameters parameters) {
      return Integer.MAX_VALUE;
    }
  },
  SMALL_COMMIT_QUORUM(WEAKENED, TotalOrder, "t + 1 2-bindings are enough to commit") {
    @Override
    public int commitQuorum(Parameters parameters) {
      return parameters.faults() + 1;
    }
  },
  NO_DUPLICATE_FILTER(WEAKENED, Integrity, "a commit does not ask that the request is new") {
    @Override
    public boolean isNew(Requests requests, Transaction request) {
      return true;
    }
  },
  NO_WINDOW(WEAKENED, WatermarkReached, "bindings are not held to the window") {
    @Override
    public int window(Parameters parameters) {
      return parameters.window() + FAR;
    }
  },
  NO_ACKNOWLEDGMENT(
      WEAKENED,
      AwaitsAcknowledgment,
      "a delivery does not wait for the last one's acknowledgment") {
    @Override
    public boolean isAcknowledged(Requests requests) {
      return true;
    }
  },
  NO_BUFFER_LIMIT(WEAKENED, Efficiency, "the initiation queue has no limit") {
    @Override
    public boolean hasRoom(int queued, Parameters parameters) {
      return true;
    }
  },
  NO_FAIRNESS_THRESHOLD(
      WEAKENED, Fairness, "a party 1-binds however long its requests have waited") {
    @Override
    public boolean seemsFair(int committed, int since, Parameters parameters) {
      return true;
    }
  },
  NO_ROUND_ROBIN(WEAKENED, Stability, "the leader serves the lowest-numbered party first") {
    @Override
    public PartyId nextInTurn(int served, List<PartyId> waiting) {
      return waiting.min().get();
    }
  },
  NO_TIMER(WEAKENED, Validity, "the timer is never started") {
    @Override
    public boolean wantsProgress(Requests requests) {
      return false;
    }
  },
  NO_COMPLAINT_AMPLIFICATION(WEAKENED, NoDeadlock, "complaints are not amplified") {
    @Override
    public int complaintSupport(Parameters parameters) {
      return Integer.MAX_VALUE;
    }
  },
  HASTY_COMPLAINT(WEAKENED, Stability, "t complaints are enough to join them") {
    @Override
    public int complaintSupport(Parameters parameters) {
      return parameters.faults();
    }
  },
  SMALL_STRONG_SET(WEAKENED, WatermarkReached, "t signatures make a strong consistent set") {
    @Override
    public int strongQuorum(Parameters parameters) {
      return parameters.faults();
    }
  },
  SMALL_WATERMARK_PROPOSAL(
      WEAKENED, WatermarkCovers, "t + 1 statements make a watermark proposal") {
    @Override
    public int quorum(Question.Topic topic, Parameters parameters) {
      return topic == Question.Topic.WATERMARK ? parameters.faults() + 1 : parameters.quorum();
    }
  },
  NO_CATCH_UP(WEAKENED, SameLogOnEntry, "a party does not catch up to the watermark") {
    @Override
    public boolean isBehind(int committed, int watermark) {
      return false;
    }
  },
  SHORT_RANGE(WEAKENED, TotalOrder, "Part 2 ends at ŝ + WinSize") {
    @Override
    public int lastInDoubt(int watermark, Parameters parameters) {
      return watermark + parameters.window();
    }
  },
  SMALL_WEAK_SET(WEAKENED, TotalOrder, "t + 1 statements make a weak consistent set") {
    @Override
    public int quorum(Question.Topic topic, Parameters parameters) {
      return topic == Question.Topic.BINDING ? parameters.faults() + 1 : parameters.quorum();
    }
  },
  EARLY_EXIT(WEAKENED, NoDeadlock, "the exit test of Part 2 lacks s ≥ w") {
    @Override
    public boolean isRepeat(int slot, int committed) {
      return true;
    }
  },
  NO_RECOVER_HELP(WEAKENED, NoDeadlock, "nobody sends recover-help") {
    @Override
    public boolean offersHelp() {
      return false;
    }
  },
  NO_HELP_WAIT(WEAKENED, EpochDelivers, "nobody waits for recover-help") {
    @Override
    public boolean needsHelp() {
      return false;
    }
  },
  USELESS_HELP(WEAKENED, EpochDelivers, "any recover-help is taken, even an empty one") {
    @Override
    public boolean isHelpful(List<Transaction> offered, Requests requests) {
      return true;
    }
  },
  NO_REINITIATION(WEAKENED, Stability, "the new leader is not told of the queue") {
    @Override
    public List<Transaction> reinitiated(Requests requests) {
      return List.empty();
    }
  },
  NO_RELEASES(
      WEAKENED, SameDecision, "a proposal in the agreement needs no No votes for past views") {
    @Override
    public boolean needsReleases() {
      return false;
    }
  },
  LATE_ENDORSEMENT(WEAKENED, SameDecision, "a party signs proposals of a view after it has voted") {
    @Override
    public boolean endorsesAfterVoting() {
      return true;
    }
  },
  UNCHECKED_PROPOSAL(WEAKENED, ValidDecision, "a party signs a proposal whose value is not valid") {
    @Override
    public boolean checksValidity() {
      return false;
    }
  };

  /** In the order of the docs. */
  static final java.util.List<Variant> ALL = Variant.declaredBy(values());

  /** A party goes through its window slot by slot, so this stands for no limit. */
  private static final int FAR = 32;

  private final Variant variant;

  EpochVariants(Variant.Origin origin, Property violates, String change) {
    variant = Variant.of(name(), origin, change, violates);
  }

  @Override
  public Variant variant() {
    return variant;
  }

  /** The rules of a variant, or the right ones. */
  static Rules rulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, Rules.RIGHT, values());
  }
}
