package dev.unfork.properties.internal.protocols.wrapper.monitor;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Where each correct process stands, and when each recovery began and ended. The monitors read it.
 */
public final class History implements Monitor<Fact> {
  /**
   * Past this many violations the bounds are not told apart; they are at their limit long before.
   */
  public static final int MAX_VIOLATIONS = 200;

  /** One execution, as the first process to start it saw it. */
  static final class Era {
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

    /** The paper's v_0: the first view of its recovery with a correct leader. */
    final int firstCorrectView;

    Log longest;
    Place longestAt;
    boolean forked;

    /** When and where correct logs first conflicted or shrank, or else the first recovery began. */
    long forkedAt;

    Place forkShownAt = Place.NOWHERE;

    Era(int number, Committee committee, Log genesis, Place startedAt, Conditions conditions) {
      this.number = number;
      this.committee = committee;
      this.genesis = genesis;
      this.longest = genesis;
      this.startedAt = startedAt;
      this.longestAt = startedAt;
      Collection<PartyId> leaders =
          conditions.leaders().isEmpty() ? conditions.faulty() : conditions.leaders();
      this.firstCorrectView =
          1
              + (int)
                  leaders.stream()
                      .filter(committee::contains)
                      .takeWhile(conditions.faulty()::contains)
                      .count();
    }
  }

  /** One correct process. */
  static final class Standing {
    final PartyId party;
    int execution = 1;
    boolean recovering;
    Log genesis;
    Log log;

    /** The log before the fact that is being observed. */
    Log previous;

    Place logAt = Place.NOWHERE;
    int retractions;

    Standing(PartyId party, Log genesis) {
      this.party = party;
      this.genesis = genesis;
      this.log = genesis;
      this.previous = genesis;
    }
  }

  final Conditions conditions;
  final List<Era> eras = new ArrayList<>();
  final List<Standing> standings;
  private final Map<PartyId, Standing> byParty = new HashMap<>();
  private final Breaches breaches;
  int forks;
  private int mostRetractions;

  History(Conditions conditions, Breaches breaches) {
    this.conditions = conditions;
    this.breaches = breaches;
    this.standings =
        conditions.correct().stream()
            .map(party -> new Standing(party, conditions.genesis()))
            .toList();
    for (Standing standing : standings) {
      byParty.put(standing.party, standing);
    }
    eras.add(new Era(1, conditions.committee(), conditions.genesis(), Place.NOWHERE, conditions));
  }

  /** Whether the fact gives its process a new log. */
  static boolean changesLog(Fact fact) {
    return fact instanceof Fact.Finalized
        || fact instanceof Fact.RecoveryBegan
        || fact instanceof Fact.Restarted;
  }

  /** The execution that a correct process runs or recovers from. */
  public int executionOf(PartyId party) {
    return of(party).execution;
  }

  /** Whether a correct process is between the start of a recovery and its restart. */
  public boolean isRecovering(PartyId party) {
    return of(party).recovering;
  }

  @Override
  public void observe(long time, Fact fact) {
    Standing standing = of(fact.party());
    Era era = era(standing.execution);
    if (fact instanceof Fact.Finalized finalized) {
      // Lemma 7.4: a retraction is a consistency violation too, and so begins a recovery.
      if (!finalized.log().isCompatibleWith(era.longest)
          || !standing.log.isPrefixOf(finalized.log())) {
        fork(era, time);
      } else if (finalized.log().length() > era.longest.length()) {
        era.longest = finalized.log();
        era.longestAt = breaches.here();
      }
      setLog(standing, finalized.log());
    } else if (fact instanceof Fact.RecoveryBegan began) {
      fork(era, time);
      if (era.began.isEmpty()) {
        era.firstBegan = time;
        era.beganAt = breaches.here();
      }
      era.began.put(standing.party, time);
      era.abandoned.add(standing.log);
      began.guilty().ifPresent(era.guilty::addAll);
      standing.recovering = true;
      setLog(standing, standing.genesis);
    } else if (fact instanceof Fact.Restarted restarted) {
      era.ended.put(standing.party, time);
      if (++standing.execution > eras.size()) {
        era.firstEnded = time;
        eras.add(
            new Era(
                standing.execution,
                committeeOf(restarted.members()),
                restarted.genesis(),
                breaches.here(),
                conditions));
      }
      standing.recovering = false;
      standing.genesis = restarted.genesis();
      setLog(standing, restarted.genesis());
    }
  }

  Standing of(PartyId party) {
    return Optional.ofNullable(byParty.get(party)).orElseThrow();
  }

  Era era(int execution) {
    return eras.get(execution - 1);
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
    return eras.stream().anyMatch(era -> !era.longest.equals(era.genesis));
  }

  /** How long Lemma 7.1 (iii) gives an era's recovery. */
  long allowance(Era era) {
    return (2 + 8L * era.firstCorrectView) * conditions.deltaStar();
  }

  private void fork(Era era, long time) {
    if (!era.forked) {
      forks++;
      era.forked = true;
      era.forkedAt = time;
      era.forkShownAt = breaches.here();
    }
  }

  private void setLog(Standing standing, Log log) {
    standing.retractions += standing.log.isPrefixOf(log) ? 0 : 1;
    mostRetractions = Math.max(mostRetractions, standing.retractions);
    standing.previous = standing.log;
    standing.log = log;
    standing.logAt = breaches.here();
  }
}
