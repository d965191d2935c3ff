package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Where each correct process stands, and when each recovery began and ended. The monitors read it.
 */
final class History extends PropertyMonitor<Fact> {
  /**
   * Past this many violations the bounds are not told apart; they are at their limit long before.
   */
  static final int MAX_VIOLATIONS = 200;

  /** One run of the inner protocol, as the first process to start it saw it. */
  static final class Run {
    final int number;
    final Committee committee;
    final Log genesis;
    final Place startedAt;
    final SortedMap<PartyId, Long> began = new TreeMap<>();
    final SortedMap<PartyId, Long> ended = new TreeMap<>();
    final SortedSet<PartyId> guilty = new TreeSet<>();
    final Set<Log> abandoned = new LinkedHashSet<>();

    /** When the first process began its recovery, and the first ended it; -1 before. */
    long firstBegan = -1;

    long firstEnded = -1;
    Place beganAt = Place.NOWHERE;

    /** Those whose lines have shown its fork. */
    final Set<PartyId> forkedBy = new HashSet<>();

    Log longest;
    Place longestAt;
    @Nullable PartyId longestBy;
    long longestSince;
    boolean forked;

    /** When and where correct logs first conflicted or shrank, or else the first recovery began. */
    long forkedAt;

    Place forkShownAt = Place.NOWHERE;

    Run(int number, Committee committee, Log genesis, Place startedAt) {
      this.number = number;
      this.committee = committee;
      this.genesis = genesis;
      this.longest = genesis;
      this.startedAt = startedAt;
      this.longestAt = startedAt;
    }
  }

  /** One correct process. */
  static final class Status {
    final PartyId party;
    int execution = 1;
    boolean recovering;
    Log genesis;
    Log log;

    /** The log before the fact that is being observed. */
    Log previous;

    Place logAt = Place.NOWHERE;
    int retractions;

    Status(PartyId party, Log genesis) {
      this.party = party;
      this.genesis = genesis;
      this.log = genesis;
      this.previous = genesis;
    }
  }

  final Conditions conditions;
  final List<Run> runs = new ArrayList<>();
  final List<Status> statuses;

  /** By the number of the party. */
  private final @Nullable Status[] byParty;

  int forks;

  /** When crashes first took the faulty to the limit. */
  long tooManyDown = Long.MAX_VALUE;

  private int mostRetractions;

  History(Conditions conditions, Breaches breaches) {
    super(breaches);
    this.conditions = conditions;
    this.statuses =
        conditions.correct().stream()
            .map(party -> new Status(party, conditions.genesis()))
            .toList();
    this.byParty = new Status[conditions.committee().members().last().number() + 1];
    for (Status status : statuses) {
      byParty[status.party.number()] = status;
    }
    runs.add(new Run(1, conditions.committee(), conditions.genesis(), Place.NOWHERE));
  }

  /** Whether the fact gives its process a new log. */
  static boolean changesLog(Fact fact) {
    return fact instanceof Fact.Finalized
        || fact instanceof Fact.RecoveryBegan
        || fact instanceof Fact.Restarted;
  }

  /** The execution that a correct process runs or recovers from. */
  int executionOf(PartyId party) {
    return of(party).execution;
  }

  /** Whether a correct process is between the start of a recovery and its restart. */
  boolean isRecovering(PartyId party) {
    return of(party).recovering;
  }

  @Override
  public void observe(long time, Fact fact) {
    Status status = of(fact.party());
    Run run = run(status.execution);
    if (fact instanceof Fact.Finalized finalized) {
      // Lemma 7.4: a retraction is a consistency violation too, and so begins a recovery.
      if (!finalized.log().isCompatibleWith(run.longest)
          || !status.log.isPrefixOf(finalized.log())) {
        fork(run, time, status.party);
      } else if (finalized.log().length() > run.longest.length()) {
        run.longest = finalized.log();
        run.longestAt = here();
        run.longestBy = status.party;
        run.longestSince = time;
      }
      setLog(status, finalized.log());
    } else if (fact instanceof Fact.RecoveryBegan began) {
      fork(run, time, status.party);
      if (run.began.isEmpty()) {
        run.firstBegan = time;
        run.beganAt = here();
      }
      run.began.put(status.party, time);
      run.abandoned.add(status.log);
      began.guilty().ifPresent(run.guilty::addAll);
      status.recovering = true;
      setLog(status, status.genesis);
    } else if (fact instanceof Fact.Restarted restarted) {
      run.ended.put(status.party, time);
      if (++status.execution > runs.size()) {
        run.firstEnded = time;
        Committee members = committeeOf(restarted.members());
        runs.add(new Run(status.execution, members, restarted.genesis(), here()));
      }
      status.recovering = false;
      status.genesis = restarted.genesis();
      setLog(status, restarted.genesis());
    }
  }

  Status of(PartyId party) {
    return Optional.ofNullable(byParty[party.number()]).orElseThrow();
  }

  /** The run that a correct process is in, or recovers from. */
  Run runOf(PartyId party) {
    return run(executionOf(party));
  }

  Run run(int execution) {
    return runs.get(execution - 1);
  }

  /** The correct processes that have no time in a run's table. */
  List<PartyId> correctBut(Map<PartyId, Long> done) {
    return conditions.correct().stream().filter(party -> !done.containsKey(party)).toList();
  }

  Committee committeeOf(List<PartyId> members) {
    Committee all = conditions.committee();
    return all.without(all.members().removeAll(members));
  }

  /**
   * The number of consistency violations: forked executions, or the most retractions of one log.
   */
  int violations() {
    return Math.min(MAX_VIOLATIONS, Math.max(forks, mostRetractions));
  }

  /** Whether anything was finalized beyond a genesis. */
  boolean hasGrown() {
    return runs.stream().anyMatch(run -> !run.longest.equals(run.genesis));
  }

  /** The paper's v_0: the first view of a run's recovery whose leader is correct, and stays up. */
  int firstCorrectView(Run run) {
    Set<PartyId> failed =
        outages.withDownAfter(
            conditions.faulty(), run.forkedAt - conditions.deltaStar() - clock.skew());
    Collection<PartyId> leaders = conditions.leaders().isEmpty() ? failed : conditions.leaders();
    return 1
        + (int)
            leaders.stream().filter(run.committee::contains).takeWhile(failed::contains).count();
  }

  /**
   * Whether one side of a fork was known only to a process that has crashed, so that no other need
   * see it.
   */
  boolean isOneSided(Run run) {
    PartyId holder = run.longestBy;
    if (holder == null || !run.began.isEmpty() || !outages.isDown(holder)) {
      return false;
    }
    List<Status> up = statuses.stream().filter(status -> !outages.isDown(status.party)).toList();
    Log longest =
        up.stream()
            .map(status -> status.log)
            .max(Comparator.comparingInt(Log::length))
            .orElse(run.genesis);
    return outages.downSince(holder) <= run.longestSince + conditions.deltaStar() + clock.skew()
        && up.stream()
            .allMatch(status -> status.retractions == 0 && status.log.isPrefixOf(longest));
  }

  /** Whether a process is down, or is not yet sure to have what was sent meanwhile. */
  boolean isAbsent(PartyId party, long time) {
    return outages.wasDownAfter(party, time - conditions.deltaStar() - clock.skew());
  }

  /** Whether the faulty and the absent together hold less than a share of the stake. */
  boolean failedBelow(Fraction share, long time) {
    Committee all = conditions.committee();
    Set<PartyId> failed =
        outages.withDownAfter(conditions.faulty(), time - conditions.deltaStar() - clock.skew());
    return !share.isReachedBy(failed.stream().mapToLong(all::stakeOf).sum(), all.totalStake());
  }

  @Override
  public void outage(long time, PartyId party, boolean down) {
    if (down && !failedBelow(new RecoverableResilience(conditions.resilience()).limit(), time)) {
      tooManyDown = Math.min(tooManyDown, time);
    }
  }

  /** How long Lemma 7.1 (iii) gives the recovery of a run. */
  long allowance(Run run) {
    return (2 + 8L * firstCorrectView(run)) * conditions.deltaStar();
  }

  private void fork(Run run, long time, PartyId party) {
    run.forkedBy.add(party);
    if (!run.forked) {
      forks++;
      run.forked = true;
      run.forkedAt = time;
      run.forkShownAt = here();
    }
  }

  private void setLog(Status status, Log log) {
    status.retractions += status.log.isPrefixOf(log) ? 0 : 1;
    mostRetractions = Math.max(mostRetractions, status.retractions);
    status.previous = status.log;
    status.log = log;
    status.logAt = here();
  }
}
