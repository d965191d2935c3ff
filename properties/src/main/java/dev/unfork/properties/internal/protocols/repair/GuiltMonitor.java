package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Who is convicted and expelled, and on which branch the replicas end. */
final class GuiltMonitor extends PropertyMonitor<Fact> {
  private record Tip(Log branch, Set<PartyId> expelled, Place place) {}

  private static final Tip GENESIS = new Tip(Log.empty(), Set.of(), Place.NOWHERE);

  private final Conditions conditions;
  private final LogMonitor logs;
  private final Map<PartyId, Set<PartyId>> convicted = new HashMap<>();
  private final Map<PartyId, Tip> tips = new HashMap<>();

  GuiltMonitor(Conditions conditions, Breaches breaches, LogMonitor logs) {
    super(breaches);
    this.conditions = conditions;
    this.logs = logs;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Accused accused) {
      convicted.computeIfAbsent(accused.party(), party -> new TreeSet<>()).add(accused.culprit());
      checkFaulty(time, accused.party(), "convicts", accused.culprit());
    } else if (fact instanceof Fact.Adopted adopted) {
      tips.put(adopted.party(), new Tip(adopted.branch(), adopted.expelled(), here()));
      adopted.expelled().forEach(culprit -> checkFaulty(time, adopted.party(), "expels", culprit));
      tried(RepairProperties.TwoEliminations);
      if (adopted.eliminations() > 2) {
        breach(RepairProperties.TwoEliminations, time)
            .note(
                "%s commits a branch with %s eliminations",
                adopted.party(), adopted.eliminations());
      }
    } else if (fact instanceof Fact.Settled) {
      List<PartyId> correct = outages.up(conditions.correct());
      correct.forEach(party -> checkAlike(time, correct.get(0), party));
      logs.fork().ifPresent(fork -> correct.forEach(party -> checkPunished(time, party, fork)));
    }
  }

  @Override
  public void conclude() {
    if (!tips.isEmpty()) {
      confirmSuspected();
    }
    lacksIf(convicted.isEmpty(), "accused lines", RepairProperties.Soundness);
    lacksIf(
        !logs.hasSeenLogs(),
        "finalized lines",
        RepairProperties.Completeness,
        RepairProperties.ForkExpels);
    lacksIf(
        tips.isEmpty(),
        "adopted lines",
        RepairProperties.Convergence,
        RepairProperties.ForkExpels,
        RepairProperties.TwoEliminations);
  }

  private void checkFaulty(long time, PartyId party, String verb, PartyId culprit) {
    tried(RepairProperties.Soundness);
    if (!conditions.faulty().contains(culprit)) {
      breach(RepairProperties.Soundness, time)
          .note("%s %s %s, who is correct", party, verb, culprit);
    }
  }

  private void checkAlike(long time, PartyId first, PartyId party) {
    Tip one = tips.getOrDefault(first, GENESIS);
    Tip other = tips.getOrDefault(party, GENESIS);
    if (other.branch.length() > 0) {
      tried(RepairProperties.Convergence);
      tried(RepairProperties.ForkExpels);
    }
    if (!one.branch.equals(other.branch) || !logs.logOf(first).equals(logs.logOf(party))) {
      breach(RepairProperties.Convergence, time, one.place, other.place, here())
          .note("all has settled, and %s and %s are on different branches", first, party);
    }
    if (!one.expelled.equals(other.expelled)) {
      breach(RepairProperties.ForkExpels, time, one.place, other.place, here())
          .note("all has settled, and %s and %s have expelled different replicas", first, party);
    }
  }

  private void checkPunished(long time, PartyId party, Place fork) {
    int proven = convicted.getOrDefault(party, Set.of()).size();
    tried(RepairProperties.Completeness);
    if (proven < conditions.third()) {
      breach(RepairProperties.Completeness, time, fork, here())
          .note(
              "all has settled after a fork, and %s has proofs against %s, where f + 1 is %s",
              party, proven, conditions.third());
    }
    Tip tip = tips.getOrDefault(party, GENESIS);
    if (tip.expelled.size() < conditions.third()) {
      // A trace with no adopted lines at all has not logged them, and that is known only at its
      // end.
      Breaches.Pending pending =
          tips.isEmpty()
              ? suspect(RepairProperties.ForkExpels, time, fork, here())
              : breach(RepairProperties.ForkExpels, time, fork, tip.place, here());
      pending.note(
          "all has settled after a fork, and %s has expelled %s, where f + 1 is %s",
          party, tip.expelled.size(), conditions.third());
    }
  }
}
