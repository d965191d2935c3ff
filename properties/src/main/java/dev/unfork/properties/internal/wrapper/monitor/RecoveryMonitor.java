package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.properties.internal.catalog.Names;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import dev.unfork.properties.internal.wrapper.monitor.History.Era;
import dev.unfork.properties.internal.wrapper.plan.Setup;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Lemma 7.1, and what a restart may change. */
final class RecoveryMonitor implements Observer<Message, Event> {
  private final History history;
  private final Setup setup;
  private final Breaches breaches;
  private final Map<Resolution, Set<PartyId>> finishVoters = new LinkedHashMap<>();
  private final Set<Property> open = new HashSet<>();

  RecoveryMonitor(History history, Breaches breaches) {
    this.history = history;
    this.setup = history.setup;
    this.breaches = breaches;
  }

  /** The properties with a deadline that is still to come. */
  Set<Property> open() {
    return open;
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.FinishVoted vote) {
      finishVoters
          .computeIfAbsent(vote.resolution(), r -> new HashSet<>(setup.faulty()))
          .add(party);
      checkUniqueFinish(time, vote.resolution().execution());
    } else if (event instanceof Event.Restarted restarted) {
      int execution = history.of(party).execution;
      checkRestart(time, party, restarted, history.era(execution - 1), history.era(execution));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    open.clear();
    for (Era era : history.eras) {
      if (!era.began.isEmpty() && era.ended.size() < history.standings.size()) {
        long began = era.firstBegan().orElseThrow();
        demand(
            WrapperProperties.RECOVERY_STARTS_TOGETHER,
            time,
            began + setup.deltaStar(),
            era.began,
            () -> "not begun the recovery that began at t=" + began);
        demand(
            WrapperProperties.RECOVERY_DEADLINE,
            time,
            began + history.allowance(era),
            era.ended,
            () ->
                "not restarted, though the recovery began at t="
                    + began
                    + " and view "
                    + history.firstCorrectView(era)
                    + " had a correct leader");
        era.ended.values().stream()
            .min(Long::compare)
            .ifPresent(
                first ->
                    demand(
                        WrapperProperties.RESTART_TOGETHER,
                        time,
                        first + setup.deltaStar(),
                        era.ended,
                        () -> "not followed the restart at t=" + first));
      }
    }
  }

  private void demand(
      Property property, long time, long deadline, Map<PartyId, Long> done, Supplier<String> what) {
    if (done.size() < history.standings.size() && time < deadline) {
      open.add(property);
    } else if (done.size() < history.standings.size() && time == deadline) {
      List<PartyId> late =
          setup.correct().stream().filter(party -> !done.containsKey(party)).toList();
      breaches.add(property, time, Names.of(late) + " had " + what.get());
    }
  }

  /**
   * Counts each resolution with a correct finish vote that the faulty could complete, whether or
   * not they do. One with no correct vote would break OnlyGuiltyRemoved or EnoughRemoved.
   */
  private void checkUniqueFinish(long time, int execution) {
    Committee members = history.era(execution).committee;
    long completable =
        finishVoters.entrySet().stream()
            .filter(tally -> tally.getKey().execution() == execution)
            .filter(
                tally -> {
                  Committee voters = members.without(tally.getKey().removed());
                  return 2 * tally.getValue().stream().mapToLong(voters::stakeOf).sum()
                      > voters.totalStake();
                })
            .count();
    if (completable > 1) {
      breaches.add(
          WrapperProperties.UNIQUE_FINISH,
          time,
          "the faulty could complete finish-QCs for two different resolutions");
    }
  }

  private void checkRestart(
      long time, PartyId party, Event.Restarted restarted, Era old, Era agreed) {
    if (!restarted.committee().equals(agreed.committee)
        || !restarted.genesis().equals(agreed.genesis)) {
      breaches.add(
          WrapperProperties.RESTART_TOGETHER,
          time,
          party
              + " restarted from "
              + restarted.genesis()
              + " with "
              + Names.of(restarted.committee().members())
              + ", but another from "
              + agreed.genesis
              + " with "
              + Names.of(agreed.committee.members()));
    }
    List<PartyId> removed =
        old.committee.members().removeAll(restarted.committee().members()).toJavaList();
    List<PartyId> innocent = removed.stream().filter(p -> !setup.faulty().contains(p)).toList();
    if (!innocent.isEmpty()) {
      breaches.add(
          WrapperProperties.ONLY_GUILTY_REMOVED,
          time,
          party + " restarted without the correct " + Names.of(innocent));
    }
    long stake = removed.stream().mapToLong(old.committee::stakeOf).sum();
    if (Fraction.of(stake, old.committee.totalStake()).compareTo(setup.rhoC()) < 0) {
      breaches.add(
          WrapperProperties.ENOUGH_REMOVED,
          time,
          party
              + " restarted after removing only "
              + stake
              + " of a stake of "
              + old.committee.totalStake());
    }
    if (!old.genesis.isPrefixOf(restarted.genesis())) {
      breaches.add(
          WrapperProperties.GENESIS_EXTENDS,
          time,
          party
              + " restarted from "
              + restarted.genesis()
              + ", which does not extend "
              + old.genesis);
    }
  }
}
