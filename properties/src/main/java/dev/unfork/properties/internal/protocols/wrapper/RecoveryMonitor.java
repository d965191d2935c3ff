package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.protocols.wrapper.History.Run;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Lemma 7.1, and what a restart may change. */
final class RecoveryMonitor extends PropertyMonitor<Fact> {
  private record Ballot(int execution, String resolution, Set<PartyId> removed)
      implements Comparable<Ballot> {
    // This keeps the table quick when hash codes collide.
    @Override
    public int compareTo(Ballot other) {
      return resolution.compareTo(other.resolution);
    }
  }

  private record Completable(Ballot ballot, Place place) {}

  private static final List<Property> OF_A_RESTART =
      List.of(
          WrapperProperties.RecoveryDeadline,
          WrapperProperties.RestartTogether,
          WrapperProperties.OnlyGuiltyRemoved,
          WrapperProperties.EnoughRemoved,
          WrapperProperties.GenesisExtends);

  /** Those that are judged by an execution's members or genesis, as its first process had them. */
  private static final List<Property> OF_AN_EXECUTION =
      List.of(
          WrapperProperties.RecoveryStartsTogether,
          WrapperProperties.UniqueFinish,
          WrapperProperties.RecoveryDeadline,
          WrapperProperties.EnoughRemoved,
          WrapperProperties.GenesisExtends,
          WrapperProperties.ViolationsBounded,
          WrapperProperties.Liveness,
          WrapperProperties.InnerAgreement,
          WrapperProperties.ForkConvicts);

  /** All must be in a table so long after a time, at which someone of {@code cause} acted. */
  private record Deadline(
      Property property,
      long from,
      long allowed,
      Set<? extends PartyId> cause,
      Map<PartyId, Long> done,
      Place place) {}

  private final History history;
  private final Conditions conditions;
  private final Map<Ballot, Set<PartyId>> finishVoters = new HashMap<>();

  /** For each execution, the first resolution whose finish-QC the faulty could complete. */
  private final Map<Integer, Completable> completable = new HashMap<>();

  private final Set<Property> open = new HashSet<>();

  /** The runs before this index are over for everyone. */
  private int settledRuns;

  RecoveryMonitor(History history, Breaches breaches) {
    super(breaches);
    this.history = history;
    this.conditions = history.conditions;
  }

  /** The properties with a deadline that is still to come. */
  Set<Property> open() {
    return open;
  }

  @Override
  public void conclude() {
    open.forEach(breaches::leaveUndecided);
    lacksIf(
        history.runs.stream()
            .anyMatch(run -> !run.ended.isEmpty() && !completable.containsKey(run.number)),
        "finish-voted lines",
        WrapperProperties.UniqueFinish);
  }

  @Override
  public void observe(long time, Fact fact) {
    History.Status status = history.of(fact.party());
    int execution = status.execution;
    if (fact instanceof Fact.FinishVoted vote) {
      tried(WrapperProperties.UniqueFinish);
      // A vote after the restart is a late one of that recovery.
      int recovery = status.recovering ? execution : Math.max(1, execution - 1);
      checkUniqueFinish(
          time, vote.party(), new Ballot(recovery, vote.resolution(), Set.copyOf(vote.removed())));
    } else if (fact instanceof Fact.RecoveryBegan) {
      tried(WrapperProperties.RecoveryStartsTogether);
    } else if (fact instanceof Fact.Restarted restarted) {
      OF_A_RESTART.forEach(this::tried);
      checkAgreement(time, restarted, history.run(execution));
      checkRemoval(time, restarted, history.run(execution - 1));
      checkFinished(time, history.run(execution - 1));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    open.clear();
    while (history.runs.get(settledRuns).ended.size() == history.statuses.size()) {
      settledRuns++;
    }
    for (int number = settledRuns + 1; number <= history.runs.size(); number++) {
      Run run = history.run(number);
      if (run.forked && history.isOneSided(run)) {
        open.add(WrapperProperties.RecoveryStartsTogether);
      } else if (run.forked) {
        checkDeadlines(time, run);
      }
    }
  }

  private void checkDeadlines(long time, Run run) {
    long deltaStar = conditions.deltaStar();
    // Lemma 7.4: two conflicting logs bring their certificates to everyone, as a recovery does.
    check(
        time,
        new Deadline(
            WrapperProperties.RecoveryStartsTogether,
            run.forkedAt,
            deltaStar,
            run.forkedBy,
            run.began,
            run.forkShownAt),
        () -> "begun to recover from the fork that showed at t=" + clock.time(run.forkedAt));
    if (!run.began.isEmpty()) {
      check(
          time,
          new Deadline(
              WrapperProperties.RecoveryDeadline,
              run.firstBegan,
              history.allowance(run),
              run.began.keySet(),
              run.ended,
              run.beganAt),
          () ->
              Text.format(
                  "restarted, though the recovery began at t=%s and view %s%s had a correct leader",
                  clock.time(run.firstBegan),
                  history.firstCorrectView(run),
                  conditions.leaders().isEmpty() ? " or an earlier one" : ""));
    }
    if (!run.ended.isEmpty()) {
      check(
          time,
          new Deadline(
              WrapperProperties.RestartTogether,
              run.firstEnded,
              deltaStar,
              run.ended.keySet(),
              run.ended,
              history.run(run.number + 1).startedAt),
          () -> "followed the restart at t=" + clock.time(run.firstEnded));
    }
  }

  /** Until a deadline has come, it stays open. */
  private void check(long time, Deadline deadline, Supplier<String> deed) {
    List<PartyId> late = outages.up(history.correctBut(deadline.done));
    if (late.isEmpty() || breaches.has(deadline.property)) {
      return;
    }
    // One that crashes may take with it what it was about to send.
    long sent = deadline.from + conditions.deltaStar() + clock.skew();
    boolean untold =
        deadline.cause.stream()
            .allMatch(party -> outages.isDown(party) && outages.downSince(party) <= sent);
    long due = Math.max(deadline.from, outages.lastChange()) + deadline.allowed;
    if (untold || !isDue(due, time)) {
      open.add(deadline.property);
    } else {
      breaches
          .missed(
              deadline.property,
              due,
              () -> deadline.done.keySet().containsAll(late),
              deadline.place)
          .note("%s had not %s", late, deed.get());
    }
  }

  /**
   * Counts each resolution with a correct finish vote that the faulty could complete, whether or
   * not they do. One with no correct vote would break OnlyGuiltyRemoved or EnoughRemoved.
   */
  private void checkUniqueFinish(long time, PartyId voter, Ballot ballot) {
    Set<PartyId> signers =
        finishVoters.computeIfAbsent(ballot, b -> new HashSet<>(conditions.faulty()));
    Committee members = history.run(ballot.execution).committee;
    Committee voters = members.without(io.vavr.collection.HashSet.ofAll(ballot.removed));
    if (signers.add(voter)
        && 2 * signers.stream().mapToLong(voters::stakeOf).sum() > voters.totalStake()) {
      Completable first =
          completable.computeIfAbsent(ballot.execution, r -> new Completable(ballot, here()));
      if (!first.ballot.equals(ballot)) {
        breach(WrapperProperties.UniqueFinish, time, first.place, here())
            .note("the faulty could complete finish-QCs for two different resolutions");
      }
      checkFinished(time, history.run(ballot.execution));
    }
  }

  /** A restart shows a finish-QC, so no other removal may be completable. */
  private void checkFinished(long time, Run run) {
    Completable voted = completable.get(run.number);
    if (voted == null || run.ended.isEmpty()) {
      return;
    }
    Run next = history.run(run.number + 1);
    if (!run.committee.members().removeAll(voted.ballot.removed).equals(next.committee.members())) {
      breach(WrapperProperties.UniqueFinish, time, voted.place, next.startedAt)
          .note(
              "a process restarted with other members than a finish-QC that the faulty could complete would leave");
    }
  }

  private void checkAgreement(long time, Fact.Restarted restarted, Run agreed) {
    List<PartyId> members = restarted.members();
    Log genesis = restarted.genesis();
    if (!history.committeeOf(members).equals(agreed.committee) || !genesis.equals(agreed.genesis)) {
      OF_AN_EXECUTION.forEach(property -> breaches.lacks("restarts that agree", property));
      breach(WrapperProperties.RestartTogether, time, agreed.startedAt, here())
          .note(
              "%s restarted from %s with %s, but another from %s with %s",
              restarted.party(), genesis, members, agreed.genesis, agreed.committee.members());
    }
  }

  private void checkRemoval(long time, Fact.Restarted restarted, Run old) {
    PartyId party = restarted.party();
    List<PartyId> removed = old.committee.members().removeAll(restarted.members()).toJavaList();
    List<PartyId> innocent =
        removed.stream().filter(p -> !conditions.faulty().contains(p)).toList();
    if (!innocent.isEmpty()) {
      breach(WrapperProperties.OnlyGuiltyRemoved, time)
          .note("%s restarted without the correct %s", party, innocent);
    }
    // One that was removed before and is let in again takes back its part of the removal.
    long stake = old.committee.totalStake() - history.committeeOf(restarted.members()).totalStake();
    if (!conditions.reachesRhoC(stake, old.committee)) {
      breach(WrapperProperties.EnoughRemoved, time)
          .note(
              "%s restarted after removing only %s of a stake of %s",
              party, stake, old.committee.totalStake());
    }
    if (!old.genesis.isPrefixOf(restarted.genesis())) {
      breach(WrapperProperties.GenesisExtends, time, old.startedAt, here())
          .note(
              "%s restarted from %s, which does not extend %s",
              restarted.party(), restarted.genesis(), old.genesis);
    }
  }
}
