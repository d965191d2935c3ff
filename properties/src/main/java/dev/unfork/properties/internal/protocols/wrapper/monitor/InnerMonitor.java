package dev.unfork.properties.internal.protocols.wrapper.monitor;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.protocols.wrapper.monitor.History.Run;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the wrapper assumes of the inner protocol: agreement, and blame that is enough and fair. */
final class InnerMonitor implements Monitor<Fact> {
  /** A commit is compared with those of this many heights before it, to bound the memory. */
  private static final int HEIGHTS_KEPT = 100_000;

  private record Slot(int execution, long height) {}

  private record Decision(String block, Place place) {}

  private final History history;
  private final Conditions conditions;
  private final Breaches breaches;
  private final Map<Slot, Decision> decided = new HashMap<>();
  private final Deque<Slot> slots = new ArrayDeque<>();

  /** The executions with conflicting commits. */
  private final Set<Integer> contested = new HashSet<>();

  InnerMonitor(History history, Breaches breaches) {
    this.history = history;
    this.conditions = history.conditions;
    this.breaches = breaches;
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
    Run run = history.run(history.of(fact.party()).execution);
    if (fact instanceof Fact.Committed commit) {
      checkCommit(time, commit);
    } else if (fact instanceof Fact.Finalized finalized) {
      if (run.forked && !finalized.log().isCompatibleWith(run.longest) && promisesAgreement(run)) {
        breaches
            .of(WrapperProperties.InnerAgreement, time, run.longestAt, breaches.here())
            .note("both %s and %s were finalized", run.longest, finalized.log());
      }
    } else if (fact instanceof Fact.Accused accused) {
      checkAccused(time, fact.party(), accused.culprit());
    } else if (fact instanceof Fact.RecoveryBegan began) {
      began
          .guilty()
          .ifPresentOrElse(
              guilty -> checkGuilt(time, fact.party(), guilty, run.committee),
              () ->
                  breaches.lacks(
                      "\"guilty\" in a recovery-began line",
                      WrapperProperties.ForkConvicts,
                      WrapperProperties.NoFalseAccusation));
    }
  }

  private void checkCommit(long time, Fact.Committed commit) {
    Slot slot = new Slot(commit.execution(), commit.height());
    Decision first =
        decided.putIfAbsent(slot, new Decision(commit.block(), breaches.here().brief()));
    if (first == null) {
      slots.add(slot);
      if (slots.size() > HEIGHTS_KEPT) {
        decided.remove(slots.removeFirst());
      }
    } else if (!first.block.equals(commit.block())) {
      contested.add(commit.execution());
      checkConflict(time, commit, first);
    }
  }

  private void checkConflict(long time, Fact.Committed commit, Decision first) {
    if (promisesAgreement(history.run(commit.execution()))) {
      breaches
          .of(WrapperProperties.InnerAgreement, time, first.place, breaches.here())
          .note(
              "height %s had commits for both %s and %s",
              commit.height(), first.block, commit.block());
    }
  }

  private void checkGuilt(long time, PartyId party, List<PartyId> guilty, Committee members) {
    guilty.forEach(accused -> checkAccused(time, party, accused));
    long stake = guilty.stream().mapToLong(members::stakeOf).sum();
    if (!conditions.reachesRhoC(stake, members)) {
      breaches
          .of(WrapperProperties.ForkConvicts, time)
          .note(
              "%s began a recovery with proofs against only %s of a stake of %s",
              party, stake, members.totalStake());
    }
  }

  private void checkAccused(long time, PartyId accuser, PartyId accused) {
    if (!conditions.faulty().contains(accused)) {
      breaches
          .of(WrapperProperties.NoFalseAccusation, time)
          .note("%s held the correct %s guilty", accuser, accused);
    }
  }
}
