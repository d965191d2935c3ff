package dev.unfork.properties.internal.protocols.wrapper;

import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PARTIAL;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.PRINTED;
import static dev.unfork.properties.internal.engine.catalog.Variant.Origin.WEAKENED;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.ConsistentBelowBound;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.EnoughRemoved;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.GenesisExtends;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.Liveness;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.LogMatchesFinality;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.OnlyGuiltyRemoved;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.RecoveryDeadline;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.RecoveryStartsTogether;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.RestartTogether;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.RollbackBounded;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.StrongFinalityKept;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.UniqueFinish;
import static dev.unfork.properties.internal.protocols.wrapper.WrapperProperties.ViolationsBounded;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.hotstuff.internal.VotingRules;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.impl.wrapper.internal.voting.Removal;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.Optional;

/** The wrapper with one of its rules changed. */
enum WrapperVariants implements Rules, Variant.Declaration {
  GUILTY_GENESIS(
      PRINTED,
      RecoveryDeadline,
      "condition (v) also asks for the genesis messages of the removed") {
    @Override
    public Set<PartyId> mustBeHeard(Set<PartyId> participants, Set<PartyId> removed) {
      return participants;
    }
  },
  UNCHECKED_QC(PRINTED, OnlyGuiltyRemoved, "a QC or finish-QC is valid whomever it removes") {
    @Override
    public boolean qcRemovalHolds(Removal removal) {
      return true;
    }

    @Override
    public boolean finishRemovalHolds(Removal removal) {
      return true;
    }
  },
  STALE_REPROPOSAL(
      PRINTED, RecoveryDeadline, "condition (v) also binds a proposal that carries a QC") {
    @Override
    public boolean hearingWaived(Proposal proposal, boolean carriesQc) {
      return false;
    }
  },
  SINGLE_PASS(PRINTED, LogMatchesFinality, "a timeslot ends at line 47") {
    @Override
    public boolean endsTimeslot(Event event) {
      return event instanceof Event.Restarted;
    }
  },
  QC_SIZE_ONLY(PARTIAL, OnlyGuiltyRemoved, "QCs are held to condition (ii) alone") {
    @Override
    public boolean qcRemovalHolds(Removal removal) {
      return removal.enough();
    }

    @Override
    public boolean finishRemovalHolds(Removal removal) {
      return removal.enough();
    }
  },
  QC_GUILT_ONLY(PARTIAL, EnoughRemoved, "QCs are held to condition (iii) alone") {
    @Override
    public boolean qcRemovalHolds(Removal removal) {
      return removal.proven();
    }

    @Override
    public boolean finishRemovalHolds(Removal removal) {
      return removal.proven();
    }
  },
  FINISH_QC_ONLY(PARTIAL, RecoveryDeadline, "only finish-QCs are held to (ii) and (iii)") {
    @Override
    public boolean qcRemovalHolds(Removal removal) {
      return true;
    }

    @Override
    public boolean finishRemovalHolds(Removal removal) {
      return removal.isJustified();
    }
  },
  UNVERIFIED_WAIVER(PARTIAL, RollbackBounded, "any QC waives condition (v), valid or not") {
    @Override
    public boolean hearingWaived(Proposal proposal, boolean carriesQc) {
      return proposal.qc().isDefined();
    }
  },
  NO_EQUIVOCATION_WAIT(WEAKENED, UniqueFinish, "the finish vote follows the lock at once") {
    @Override
    public long finishWait(long deltaStar) {
      return 0;
    }
  },
  SHORT_EQUIVOCATION_WAIT(WEAKENED, UniqueFinish, "the finish vote follows the lock after Δ*") {
    @Override
    public long finishWait(long deltaStar) {
      return deltaStar;
    }
  },
  LATE_FINISH_TIMER(WEAKENED, UniqueFinish, "the finish timer also fires after its view") {
    @Override
    public boolean timerCounts(int lockedView, int currentView) {
      return true;
    }
  },
  EARLY_PARTICIPANTS(WEAKENED, RollbackBounded, "P_i(r) is fixed after Δ*") {
    @Override
    public long participantsWait(long deltaStar) {
      return deltaStar;
    }
  },
  EARLY_STRONG_FINALITY(WEAKENED, StrongFinalityKept, "strong finality comes after Δ*") {
    @Override
    public long strongWait(long ownBound) {
      return ownBound;
    }
  },
  NO_LEADER_WAIT(WEAKENED, RecoveryDeadline, "a leader proposes as its view starts") {
    @Override
    public long leaderWait(long deltaStar) {
      return 0;
    }
  },
  SHORT_VIEWS(WEAKENED, RecoveryDeadline, "a view lasts 7Δ*") {
    @Override
    public long viewLength(long deltaStar) {
      return 7 * deltaStar;
    }
  },
  NO_EQUIVOCATION_TEST(WEAKENED, UniqueFinish, "line 40 does not look for equivocation") {
    @Override
    public boolean undisputed(boolean equivocation) {
      return true;
    }
  },
  LOCK_IGNORED(WEAKENED, UniqueFinish, "condition (viii) is dropped") {
    @Override
    public boolean lockAllows(int lockedView, Option<Integer> qcView) {
      return true;
    }
  },
  STRICT_LOCK(WEAKENED, RecoveryDeadline, "condition (viii) asks for a QC later than the lock") {
    @Override
    public boolean lockAllows(int lockedView, Option<Integer> qcView) {
      return qcView.exists(view -> view > lockedView);
    }
  },
  NO_REPROPOSAL(WEAKENED, RecoveryDeadline, "a leader always proposes afresh") {
    @Override
    public List<Message.Votes> reproposable(List<Message.Votes> latestQcs) {
      return latestQcs.take(0);
    }
  },
  PARTICIPANTS_IGNORED(WEAKENED, RollbackBounded, "condition (v) is dropped") {
    @Override
    public Set<PartyId> mustBeHeard(Set<PartyId> participants, Set<PartyId> removed) {
      return participants.take(0);
    }
  },
  ANY_GENESIS(WEAKENED, GenesisExtends, "condition (vi) is dropped") {
    @Override
    public boolean genesisJustified(Log proposed, Option<Log> majorityLog) {
      return true;
    }
  },
  NO_CERTIFICATE_GOSSIP(WEAKENED, RecoveryStartsTogether, "certificates are not passed on") {
    @Override
    public boolean gossips(Message message) {
      return !(message instanceof Message.Inner inner
          && (inner.payload() instanceof Scripted.Certificate
              || inner.payload() instanceof Commit));
    }
  },
  NO_FINISH_GOSSIP(WEAKENED, RestartTogether, "finish votes are not passed on") {
    @Override
    public boolean gossips(Message message) {
      return !(message instanceof Message.FinishVotes);
    }
  },
  NO_REMOVAL(WEAKENED, ViolationsBounded, "the guilty stay members") {
    @Override
    public Committee nextMembers(Committee committee, Set<PartyId> removed) {
      return committee;
    }
  },
  NO_CARRY_OVER(WEAKENED, Liveness, "pending transactions are lost at a restart") {
    @Override
    public Seq<Transaction> carriedOver(Seq<Transaction> pooled) {
      return pooled.take(0);
    }
  },
  HEARSAY_RECOVERY(WEAKENED, ConsistentBelowBound, "any genesis message starts a recovery") {
    @Override
    public boolean recoveryDue(boolean forked, boolean heardGenesisMessage) {
      return forked || heardGenesisMessage;
    }
  };

  /** In the order of the docs. */
  static final java.util.List<Variant> ALL =
      Variant.declaredBy(values(), TendermintVariants.values(), HotStuffVariants.values());

  private final Variant variant;

  WrapperVariants(Variant.Origin origin, Property violates, String change) {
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

  /** The same for Tendermint. */
  static TendermintRules tendermintRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, TendermintRules.RIGHT, TendermintVariants.values());
  }

  /** The same for HotStuff. */
  static VotingRules hotStuffRulesOf(Optional<Variant> variant) {
    return Variant.rulesOf(variant, VotingRules.RIGHT, HotStuffVariants.values());
  }
}
