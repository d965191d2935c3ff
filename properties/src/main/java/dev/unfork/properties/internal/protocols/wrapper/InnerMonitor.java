package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.protocols.wrapper.History.Run;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the wrapper assumes of the inner protocol: agreement, and blame that is enough and fair. */
final class InnerMonitor extends PropertyMonitor<Fact> {
  /** A commit is compared with those of this many heights before it, to bound the memory. */
  private static final int HEIGHTS_KEPT = 100_000;

  private record Slot(int execution, long height) implements Comparable<Slot> {
    // This keeps the table quick when hash codes collide.
    @Override
    public int compareTo(Slot other) {
      return Long.compare(height, other.height);
    }
  }

  private record Decision(String block, Place place) {}

  private final History history;
  private final Conditions conditions;
  private final Map<Slot, Decision> decided = new HashMap<>();
  private final Deque<Slot> slots = new ArrayDeque<>();

  /** The executions with conflicting commits. */
  private final Set<Integer> contested = new HashSet<>();

  InnerMonitor(History history, Breaches breaches) {
    super(breaches);
    this.history = history;
    this.conditions = history.conditions;
  }

  boolean promisesAgreement(Run run) {
    return conditions.faultyBelow(conditions.resilience().consistency(), run.committee);
  }

  @Override
  public void conclude() {
    if (contested.stream().anyMatch(execution -> history.run(execution).began.isEmpty())) {
      breaches.leaveUndecided(WrapperProperties.ForkConvicts);
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    Run run = history.runOf(fact.party());
    if (fact instanceof Fact.Committed commit) {
      tried(WrapperProperties.InnerAgreement);
      checkCommit(time, commit);
    } else if (fact instanceof Fact.Finalized finalized) {
      tried(WrapperProperties.InnerAgreement);
      if (run.forked && !finalized.log().isCompatibleWith(run.longest) && promisesAgreement(run)) {
        breach(WrapperProperties.InnerAgreement, time, run.longestAt, here())
            .note("both %s and %s were finalized", run.longest, finalized.log());
      }
    } else if (fact instanceof Fact.Accused accused) {
      checkAccused(time, fact.party(), accused.culprit());
    } else if (fact instanceof Fact.RecoveryBegan began) {
      began.guilty().ifPresent(guilty -> checkGuilt(time, fact.party(), guilty, run.committee));
      lacksIf(
          began.guilty().isEmpty(),
          "\"guilty\" in a recovery-began line",
          WrapperProperties.ForkConvicts,
          WrapperProperties.NoFalseAccusation);
    }
  }

  private void checkCommit(long time, Fact.Committed commit) {
    Slot slot = new Slot(commit.execution(), commit.height());
    Decision first = decided.putIfAbsent(slot, new Decision(commit.block(), here().brief()));
    if (first == null) {
      slots.add(slot);
      if (slots.size() > HEIGHTS_KEPT) {
        decided.remove(slots.removeFirst());
      }
    } else if (!first.block.equals(commit.block())) {
      contested.add(commit.execution());

      if (promisesAgreement(history.run(commit.execution()))) {
        breach(WrapperProperties.InnerAgreement, time, first.place, here())
            .note(
                "height %s had commits for both %s and %s",
                commit.height(), first.block, commit.block());
      }
    }
  }

  private void checkGuilt(long time, PartyId party, List<PartyId> guilty, Committee members) {
    tried(WrapperProperties.ForkConvicts);
    guilty.forEach(accused -> checkAccused(time, party, accused));
    long stake = guilty.stream().mapToLong(members::stakeOf).sum();
    if (!conditions.reachesRhoC(stake, members)) {
      breach(WrapperProperties.ForkConvicts, time)
          .note(
              "%s began a recovery with proofs against only %s of a stake of %s",
              party, stake, members.totalStake());
    }
  }

  private void checkAccused(long time, PartyId accuser, PartyId accused) {
    tried(WrapperProperties.NoFalseAccusation);
    if (!conditions.faulty().contains(accused)) {
      breach(WrapperProperties.NoFalseAccusation, time)
          .note("%s held the correct %s guilty", accuser, accused);
    }
  }
}
