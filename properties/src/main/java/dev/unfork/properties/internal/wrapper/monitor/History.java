package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.wrapper.plan.Setup;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Where each correct process stands, and when each recovery began and ended, going by events. */
public final class History implements Observer<Message, Event> {
  /** One execution, as the first process to start it saw it. */
  public static final class Era {
    final int number;
    final Committee committee;
    final Log genesis;
    final SortedMap<PartyId, Long> began = new TreeMap<>();
    final SortedMap<PartyId, Long> ended = new TreeMap<>();
    final SortedSet<PartyId> guilty = new TreeSet<>();
    final Set<Log> abandoned = new LinkedHashSet<>();
    Log longest;
    boolean forked;

    Era(int number, Committee committee, Log genesis) {
      this.number = number;
      this.committee = committee;
      this.genesis = genesis;
      this.longest = genesis;
    }

    OptionalLong firstBegan() {
      return began.values().stream().mapToLong(Long::longValue).min();
    }
  }

  /** One correct process. */
  static final class Standing {
    final PartyId party;
    int execution = 1;
    boolean recovering;
    Log log;
    Log strong;
    int retractions;

    Standing(PartyId party, Log genesis) {
      this.party = party;
      this.log = genesis;
      this.strong = genesis;
    }
  }

  final Setup setup;
  final List<Era> eras = new ArrayList<>();
  final List<Standing> standings;
  private final List<PartyId> leaders;
  long lastEvent;

  /** The history of a run that has not begun. */
  public History(Setup setup) {
    Log genesis = setup.genesisLog();
    this.setup = setup;
    this.leaders = setup.leaderOrder();
    this.standings = setup.correct().stream().map(party -> new Standing(party, genesis)).toList();
    eras.add(new Era(1, setup.committee(), genesis));
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    lastEvent = time;
    Standing standing = of(party);
    Era era = era(standing.execution);
    if (event instanceof Event.Finalized finalized) {
      era.forked |= !finalized.log().isCompatibleWith(era.longest);
      era.longest = era.longest.isPrefixOf(finalized.log()) ? finalized.log() : era.longest;
      setLog(standing, finalized.log());
    } else if (event instanceof Event.StronglyFinalized strong) {
      standing.strong = strong.log();
    } else if (event instanceof Event.RecoveryBegan began) {
      era.forked = true;
      era.began.put(party, time);
      era.abandoned.add(standing.log);
      began.guilty().forEach(era.guilty::add);
      standing.recovering = true;
      setLog(standing, began.genesis());
    } else if (event instanceof Event.Restarted restarted) {
      era.ended.put(party, time);
      if (++standing.execution > eras.size()) {
        eras.add(new Era(standing.execution, restarted.committee(), restarted.genesis()));
      }
      standing.recovering = false;
      setLog(standing, restarted.genesis());
    }
  }

  Standing of(PartyId party) {
    return standings.stream()
        .filter(standing -> standing.party.equals(party))
        .findFirst()
        .orElseThrow();
  }

  Era era(int execution) {
    return eras.get(execution - 1);
  }

  /**
   * The number of consistency violations: forked executions, or the most retractions of one log.
   */
  int violations() {
    int retractions = standings.stream().mapToInt(standing -> standing.retractions).max().orElse(0);
    return Math.max(retractions, (int) eras.stream().filter(era -> era.forked).count());
  }

  /** The paper's v_0: the first view of an era's recovery with a correct leader. */
  int firstCorrectView(Era era) {
    return 1
        + (int)
            leaders.stream()
                .filter(era.committee::contains)
                .takeWhile(setup.faulty()::contains)
                .count();
  }

  /** How long Lemma 7.1 (iii) gives an era's recovery. */
  long allowance(Era era) {
    return (2 + 8L * firstCorrectView(era)) * setup.deltaStar();
  }

  private static void setLog(Standing standing, Log log) {
    standing.retractions += standing.log.isPrefixOf(log) ? 0 : 1;
    standing.log = log;
  }
}
